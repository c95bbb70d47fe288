<?php

// scripts/generate writes this file from the extension's stubs.

declare(strict_types=1);

namespace CHash;

/** How a hand-written time33 function overflows. */
enum Arithmetic
{
    case Exact;
    case Float;
    case Shift;
}
