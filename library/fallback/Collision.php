<?php

// scripts/generate writes this file from the extension's stubs.

declare(strict_types=1);

namespace CHash;

/** What happens when servers meet on one position. */
enum Collision
{
    case Share;
    case Replace;
    case Keep;
}
