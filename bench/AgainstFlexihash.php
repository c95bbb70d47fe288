<?php

declare(strict_types=1);

namespace CHash\Bench;

use Closure;
use Flexihash\Flexihash;
use Flexihash\Hasher\Md5Hasher;
use RuntimeException;

/** The drop-in against the real library. */
final class AgainstFlexihash
{
    private const SOURCES = ['Hasher/HasherInterface', 'Hasher/Crc32Hasher', 'Hasher/Md5Hasher', 'Flexihash'];

    public function __construct(private readonly ?string $folder)
    {
    }

    public function run(): void
    {
        if (!$this->loadLibrary()) {
            return;
        }
        $jit = Report::hasJit();
        $version = property_exists(self::library('Flexihash'), 'sortedPositions') ? '4' : '3';
        ini_set('chash.flexihash_version', $version);
        $title = "The drop-in against Flexihash $version" . ($jit ? ', with JIT' : '');
        Report::table($title, '', 'chash', 'Flexihash', 'Faster');
        $library = static fn (array $servers) => self::library('Flexihash')->addTargets($servers);
        foreach (Workload::FLEETS as $size) {
            $this->compare($size, '', static fn (array $servers) => (new Flexihash())->addTargets($servers), $library);
        }
        if ($jit) {
            return;
        }
        array_map($this->compareStored(...), Workload::FLEETS);
        $subclass = static fn (array $servers) => (new class extends Flexihash {
        })->addTargets($servers);
        $this->compare(10, ', a subclass', $subclass, $library);
        foreach (Workload::FLEETS as $size) {
            $this->compare(
                $size,
                ', `Md5Hasher`',
                static fn (array $servers) => (new Flexihash(new Md5Hasher()))->addTargets($servers),
                static fn (array $servers) => self::library('Flexihash', self::library('Hasher\Md5Hasher'))
                    ->addTargets($servers),
            );
        }
        $hasherInPhp = static fn (array $servers) => (new Flexihash(new PhpHasher()))->addTargets($servers);
        $this->compare(10, ', a hasher in PHP', $hasherInPhp, $library);
    }

    /** JIT can only be turned on at start-up, so this is a run of its own. */
    public function runWithJit(): void
    {
        if (!extension_loaded('Zend OPcache')) {
            Report::absent('JIT', 'install php-opcache');
        } elseif ($this->folder !== null) {
            $jit = ['opcache.enable_cli=1', 'opcache.jit=tracing', 'opcache.jit_buffer_size=64M'];
            $arguments = [__DIR__ . '/run.php', '--bare', '--flexihash', $this->folder, 'flexihash'];
            passthru(Streaming::php([...$jit, 'opcache.file_update_protection=0'], $arguments));
        }
    }

    private function compare(int $size, string $variant, Closure $ours, Closure $theirs): void
    {
        $servers = Workload::servers($size);
        [$ourRing, $theirRing] = [$ours($servers), $theirs($servers)];
        foreach (Workload::keys() as $i => $key) {
            // New rings and old ones find their answers in different ways.
            if (($i % 100 === 0 ? $ours($servers) : $ourRing)->lookup($key) !== $theirRing->lookup($key)) {
                throw new RuntimeException("chash and Flexihash disagree on $key ($size servers$variant)");
            }
        }
        Comparison::print("$size servers$variant", $servers, $ours, $theirs);
    }

    /** A library that is stored after a lookup need not sort again. */
    private function compareStored(int $size): void
    {
        foreach (['as built' => [], 'after a lookup' => ['key']] as $when => $keys) {
            $requests = [];
            foreach ([new Flexihash(), self::library('Flexihash')] as $ring) {
                array_map($ring->addTargets(Workload::servers($size))->lookup(...), $keys);
                $stored = serialize($ring);
                $requests[] = Workload::request(static fn () => unserialize($stored));
            }
            Report::faster("`unserialize` and 10 lookups, $size servers, stored $when", ...Timing::run($requests));
        }
    }

    private static function library(string $class, object ...$arguments): mixed
    {
        return new ("Library\\Flexihash\\$class")(...$arguments);
    }

    private function loadLibrary(): bool
    {
        $source = self::renamedSource($this->folder);
        if ($source === null) {
            return false;
        }
        $copy = (string) tempnam(sys_get_temp_dir(), 'chash');
        file_put_contents($copy, $source);
        require $copy;
        unlink($copy);
        return true;
    }

    /** The extension has taken the library's names, so its source is loaded under another namespace. */
    public static function renamedSource(?string $folder): ?string
    {
        if (!is_file("$folder/src/Hasher/Crc32Hasher.php")) {
            Report::absent('Flexihash', 'name a folder that holds version 4.0.0 with --flexihash');
            return null;
        }
        $source = '';
        foreach (self::SOURCES as $name) {
            $text = (string) file_get_contents("$folder/src/$name.php");
            $source .= $source === '' ? $text : strstr($text, "\nnamespace ");
        }
        return preg_replace('/^(namespace|use) (?=Flexihash)/m', '$0Library\\\\', $source);
    }
}
