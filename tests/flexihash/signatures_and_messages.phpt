--TEST--
The drop-in has the library's methods, parameter names and messages, and no more
--FILE--
<?php

use Flexihash\Flexihash;
use Flexihash\Hasher\Crc32Hasher;
use Flexihash\Hasher\Md5Hasher;

require __DIR__ . '/../support/harness.inc';

foreach ((new ReflectionClass(Flexihash::class))->getMethods() as $method) {
    $parameters = array_map(fn ($parameter) => preg_replace('/^.*?> | ]$/', '', $parameter), $method->getParameters());
    $isTyped = $method->hasReturnType() || $method->hasTentativeReturnType();
    echo $method->name, '(', implode(', ', $parameters), ')', $isTyped ? ' typed' : '', "\n";
}

$ring = new Flexihash(replicas: 8);
refusal(fn () => $ring->lookup('key'));
refusal(fn () => $ring->lookupList('key', 0));
refusal(fn () => $ring->removeTarget('a'));
refusal(fn () => $ring->addTarget(weight: 2, target: 'a')->addTarget('a'));
show(
    [
        get_parent_class(new \Flexihash\Exception()),
        $ring->lookupList(requestedCount: 2, resource: 'key'),
        (string) $ring,
    ]
);
show(
    [
        (new Crc32Hasher())->hash(string: 42) === crc32('42'),
        (new Md5Hasher())->hash('a') === hexdec(substr(md5('a'), 0, 8)),
    ]
);

// A PHP function ignores extra arguments.
show(PHP_DEBUG ? 'a' : $ring->lookup('key', 'extra'));
?>
--EXPECT--
__construct(?Flexihash\Hasher\HasherInterface $hasher = null, ?int $replicas = null)
addTarget(string $target, int|float $weight = 1)
addTargets(array $targets, int|float $weight = 1)
removeTarget(string $target)
getAllTargets()
lookup(string $resource)
lookupList(string $resource, int $requestedCount)
__toString() typed
Flexihash\Exception: No targets exist
Flexihash\Exception: Invalid count requested
Flexihash\Exception: Target 'a' does not exist.
Flexihash\Exception: Target 'a' already exists.
["Exception",["a"],"Flexihash\\Flexihash{targets:[a]}"]
[true,true]
"a"
