<?php

/** @generate-class-entries */

namespace CHash;

/** No server to give, an unknown server, a limit, or data that cannot be read. */
class Exception extends \RuntimeException
{
}
