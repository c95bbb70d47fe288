<?php

declare(strict_types=1);

namespace CHash;

/** No available server, an unknown server, a limit, or a feature that needs the extension. */
class Exception extends \RuntimeException
{
}
