<?php

/** Lets PHPUnit run the library's own tests, of any version, without loading any of its source. */

/** What the tests of versions 1 and 2 use of PHPUnit 4. */
abstract class OldTestCase extends PHPUnit\Framework\TestCase
{
    public function setExpectedException($class)
    {
        $this->expectException($class);
    }

    public function assertInternalType($type, $value)
    {
        $this->assertSame($type, gettype($value));
    }

    protected function setUp(): void
    {
        preg_match_all(
            '/@expectedException(Message)? +(.*)/',
            (new ReflectionMethod($this, $this->getName()))->getDocComment(),
            $notes,
            PREG_SET_ORDER,
        );
        foreach ($notes as [, $part, $expected]) {
            $this->{"expectException$part"}(trim($expected));
        }
    }
}

class_alias(OldTestCase::class, 'PHPUnit_Framework_TestCase');

spl_autoload_register(function ($class) {
    $file = getenv('FLEXIHASH_LIBRARY') . '/tests/' . strtr(
        substr($class, strlen('Flexihash\Tests\\')),
        '\\',
        '/',
    ) . '.php';
    if (str_starts_with($class, 'Flexihash\Tests\\')) {
        require_once $file;
    }
});
