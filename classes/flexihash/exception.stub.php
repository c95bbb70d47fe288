<?php

/** @generate-class-entries */

namespace Flexihash;

class Exception extends \Exception
{
}
