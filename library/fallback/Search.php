<?php

// scripts/generate writes this file from the extension's stubs.

declare(strict_types=1);

namespace CHash;

/** Which point a key belongs to, seen from its hash. */
enum Search
{
    case AtOrAfter;
    case After;
    case AtOrBefore;
    case Before;
}
