<?php

declare(strict_types=1);

namespace CHash\Bench;

use RuntimeException;

/**
 * The headline in real php-fpm workers with opcache. Each request builds one ring, makes 10 lookups and frees
 * it, and times that itself. Between two requests the CPU's caches lose much of what a loop would keep in them.
 */
final class ThroughFpm
{
    private const WORKERS = 7;
    private const LATER_REQUESTS = 100;

    private const MEMCACHED = '$ring = new CHash\ConsistentHash($rows, CHash\Layout::memcached());';
    private const PERSISTENT = '$ring = new Memcached("pool");
        if ($ring->isPristine()) {
            $ring->setOption(Memcached::OPT_LIBKETAMA_COMPATIBLE, true);
            $ring->addServers($rows);
        }';
    private const DROP_IN = '$ring = (new Flexihash\Flexihash())->addTargets($names);';
    private const LIBRARY = '$ring = (new Library\Flexihash\Flexihash())->addTargets($names);';

    public static function run(?string $flexihash): void
    {
        if (!is_executable(Servers::FPM) || !extension_loaded('memcached')) {
            Report::absent('php-fpm or php-memcached', 'install both');
            return;
        }
        $library = AgainstFlexihash::renamedSource($flexihash);
        $folder = Servers::folder();
        file_put_contents("$folder/library.php", $library ?? '');

        Report::table('Through php-fpm', '', 'chash', 'Peer', 'Faster');
        foreach (Workload::FLEETS as $size) {
            self::write("$folder/ours.php", $size, self::MEMCACHED, 'lookup');
            self::write("$folder/theirs.php", $size, self::PERSISTENT, 'getServerByKey');
            self::compare("`memcached` from rows against persistent php-memcached, $size servers", $folder);
            if ($library !== null) {
                self::write("$folder/ours.php", $size, self::DROP_IN, 'lookup');
                self::write("$folder/theirs.php", $size, self::LIBRARY, 'lookup');
                self::compare("the drop-in against Flexihash, $size servers", $folder);
            }
        }
    }

    /** Loading the library's classes is not timed. */
    private static function write(string $file, int $size, string $build, string $lookup): void
    {
        $names = Workload::servers($size);
        $data = '$names = ' . var_export($names, true) . '; $rows = ' . var_export(Workload::rows($names), true) . ';';
        file_put_contents($file, "<?php require __DIR__ . '/library.php'; $data
            \$keys = explode(',', \$_GET['keys']);
            hrtime(true);
            \$start = hrtime(true);
            $build
            foreach (\$keys as \$key) { \$ring->$lookup(\$key); }
            unset(\$ring);
            echo hrtime(true) - \$start;");
    }

    private static function compare(string $what, string $folder): void
    {
        $batches = array_chunk(Workload::keys(), 10);
        $samples = [];
        for ($worker = 0; $worker < self::WORKERS; $worker++) {
            $server = Servers::fpm($folder);
            for ($request = 0; $request <= self::LATER_REQUESTS; $request++) {
                $query = 'keys=' . implode(',', array_pop($batches) ?? []);
                foreach (['ours', 'theirs'] as $side) {
                    $time = FastCgi::get($server->address, "$folder/$side.php", $query);
                    $samples[$request === 0 ? 'first' : 'later'][$side][] = is_numeric($time)
                        ? (float) $time
                        : throw new RuntimeException("A request failed: $time");
                }
            }
            $server->stop();
        }
        foreach (array_reverse($samples) as $when => $sides) {
            Report::faster("$when request, $what", ...array_values(array_map(Timing::median(...), $sides)));
        }
    }
}
