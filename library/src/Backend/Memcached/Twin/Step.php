<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached\Twin;

/**
 * What brings a key's two items nearer to each other.
 *
 * @internal
 */
enum Step
{
    case None;
    case CopyToDigest;
    case CopyToPlain;
    case DeleteDigest;
    /** Its twin has been deleted. */
    case DeletePlain;
    /** Each was written by a client that knows only its name, and this one first. */
    case DeleteOlderPlain;
}
