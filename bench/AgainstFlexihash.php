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
        foreach (Workload::FLEETS as $size) {
            $servers = Workload::servers($size);
            $this->compare(
                "$size servers",
                static fn () => (new Flexihash())->addTargets($servers),
                static fn () => self::library('Flexihash')->addTargets($servers),
            );
        }
        if ($jit) {
            return;
        }
        array_map($this->compareStored(...), Workload::FLEETS);
        $servers = Workload::servers(10);
        $this->compare(
            '10 servers, a subclass',
            static fn () => (new class extends Flexihash {
            })->addTargets($servers),
            static fn () => self::library('Flexihash')->addTargets($servers),
        );
        $this->compare(
            '10 servers, `Md5Hasher`',
            static fn () => (new Flexihash(new Md5Hasher()))->addTargets($servers),
            static fn () => self::library('Flexihash', self::library('Hasher\Md5Hasher'))->addTargets($servers),
        );
        $this->compare(
            '10 servers, a hasher in PHP',
            static fn () => (new Flexihash(new PhpHasher()))->addTargets($servers),
            static fn () => self::library('Flexihash')->addTargets($servers),
        );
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

    private function compare(string $what, Closure $ours, Closure $theirs): void
    {
        $keys = Workload::keys();
        [$ourRing, $theirRing] = [$ours(), $theirs()];
        foreach ($keys as $i => $key) {
            // A new ring scans, and an old one has sorted itself.
            if (($i % 100 === 0 ? $ours() : $ourRing)->lookup($key) !== $theirRing->lookup($key)) {
                throw new RuntimeException("chash and Flexihash disagree on $key ($what)");
            }
        }

        $times = Timing::run([Workload::lookups($ourRing, $keys), Workload::lookups($theirRing, $keys)], count($keys));
        Report::faster("lookup, $what", $times[0], $times[1]);
        $times = Timing::run([Workload::request($ours), Workload::request($theirs)]);
        Report::faster("request, $what", $times[0], $times[1]);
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

    /** The extension has taken the library's names, so its source is loaded under another namespace. */
    private function loadLibrary(): bool
    {
        if (!is_file("$this->folder/src/Hasher/Crc32Hasher.php")) {
            Report::absent('Flexihash', 'name a folder that holds version 4.0.0 with --flexihash');
            return false;
        }
        foreach (self::SOURCES as $name) {
            $source = (string) file_get_contents("$this->folder/src/$name.php");
            $copy = (string) tempnam(sys_get_temp_dir(), 'chash');
            file_put_contents($copy, preg_replace('/^(namespace|use) (?=Flexihash)/m', '$0Library\\\\', $source));
            require $copy;
            unlink($copy);
        }
        return true;
    }
}
