<?php

/** @generate-class-entries */

namespace CHash;

/** How a hand-written time33 function overflows. */
enum Arithmetic
{
    case Exact;
    case Float;
    case Shift;
}

/** Which point a key belongs to, seen from its hash. */
enum Search
{
    case AtOrAfter;
    case After;
    case AtOrBefore;
    case Before;
}

/** What happens when servers meet on one position. */
enum Collision
{
    case Share;
    case Replace;
    case Keep;
}
