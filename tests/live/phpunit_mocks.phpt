--TEST--
PHPUnit mocks the drop-in and its hashers, wholly and in part
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('phpunit');
stream_resolve_include_path('Mockery/autoload.php') || exit('skip needs Mockery');
?>
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$folder = scratch(['MockTest.php' => <<<'PHP'
    <?php
    use Flexihash\Flexihash;
    use Flexihash\Hasher\HasherInterface;

    class MockTest extends PHPUnit\Framework\TestCase {
        public function testWhole() {
            $this->assertTrue((new ReflectionClass(Flexihash::class))->isInternal());
            foreach ([Flexihash::class, 'Flexihash', CHash\ConsistentHash::class] as $class) {
                $ring = $this->createMock($class);
                $ring->expects($this->once())->method('lookup')->with('key')->willReturn('mocked');
                $this->assertSame('mocked', (clone $ring)->lookup('key'));
            }
        }
        public function testUnstubbedMethodHasNoReturnType() {
            $this->assertNull($this->createMock(Flexihash::class)->getAllTargets());
        }
        public function testPart() {
            $ring = $this->getMockBuilder(Flexihash::class)->onlyMethods(['lookupList'])->getMock();
            $ring->expects($this->once())->method('lookupList')->with('key', 1)->willReturn(['listed']);
            $this->assertSame('listed', $ring->addTarget('real')->lookup('key'));
        }
        public function testHasher() {
            $hasher = $this->createMock(HasherInterface::class);
            $hasher->method('hash')->willReturnOnConsecutiveCalls(10, 20, 15);
            $this->assertSame('b', (new Flexihash($hasher, 1))->addTargets(['a', 'b'])->lookup('key'));
        }
        public function testEquality() {
            $this->assertEquals((new Flexihash())->addTarget('a'), (new Flexihash())->addTarget('a'));
            $this->assertNotEquals((new Flexihash())->addTarget('a'), (new Flexihash())->addTarget('b'));
        }
    }
    PHP]);
ignoreLeaksOfChildren();
$report = output(
    [php()[0], '-d', 'extension=' . extensionFile(), program('phpunit'), '--do-not-cache-result', 'MockTest.php'],
    folder: $folder,
);
echo preg_match('/^OK \(5 tests/m', $report) ? "5 tests pass\n" : $report;

$overload = 'require "Mockery/autoload.php";
    try {
        Mockery::mock("overload:Flexihash\Flexihash")->shouldReceive("lookup")->andReturn("overloaded");
        echo (new Flexihash\Flexihash())->lookup("key"), "\n";
    } catch (Mockery\Exception\RuntimeException) {
        echo "refused\n";
    }';
echo output([...php(), '-r', $overload]), output([...php(['chash.flexihash' => 'off']), '-r', $overload]);
?>
--EXPECT--
5 tests pass
refused
overloaded
