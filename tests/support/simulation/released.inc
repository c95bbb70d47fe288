<?php

/** Hosts on the released package, in the simulation. Its classes are loaded under the namespace Released. */

use CHash\Backend\Item;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;
use CHash\Cache\Settings;

require_once __DIR__ . '/scenarios.inc';

spl_autoload_register(function ($class) {
    if (str_starts_with($class, 'Released\\')) {
        $source = file_get_contents(getenv('CHASH_VENDORS') . '/released/library/src' . strtr(strstr($class, '\\'), '\\', '/') . '.php');
        eval(preg_replace(['/^<\?php/', '/\bCHash\\\\(Backend|Cache|Fleet)\b/'], ['', 'Released\\\\$1'], $source));
    }
});

/** The calls that a Host makes, on the released package. */
final class ReleasedOperations
{
    private Released\Cache\Router $router;

    public function __construct(private World $world, private string $host, Settings $settings, $clock)
    {
        $unused = array_map(fn () => new Released\Backend\Memory\MemoryServer($clock), $world->servers);
        $connector = new Released\Backend\Memory\MemoryConnector($unused, $this->deliver(...));
        $fleet = new Released\Fleet\Fleet($connector, fn () => null, true, $clock);
        $rings = new Released\Cache\Routing\Rings($settings->rings->ring, $settings->rings->copies);
        $this->router = Released\Cache\Router::on($fleet, $rings);
    }

    public function __call($method, $arguments)
    {
        $part = match ($method) {
            'get', 'getMany' => $this->router->reader,
            'set', 'delete', 'touch' => $this->router->writer(),
            'add', 'remove' => $this->router->once(),
            'clear' => $this->router,
        };
        return $part->$method(...$arguments);
    }

    private function deliver($server, $request, $timeoutShare)
    {
        $arguments = self::converted($request->arguments, Item::class);
        $ours = new Request(constant(Verb::class . "::{$request->verb->name}"), $arguments, $request->seconds);
        try {
            $reply = $this->world->deliver($this->host, $server, $ours, $timeoutShare);
        } catch (ServerFailure $failure) {
            throw new Released\Backend\ServerFailure($failure->getMessage());
        }
        // Its Clear gives a cursor.
        $hits = $ours->verb === Verb::Clear ? array_map(fn () => '0', $reply->hits) : $reply->hits;
        return new Released\Backend\Reply(self::converted($hits, Released\Backend\Item::class), $reply->refusals);
    }

    private static function converted($value, $class)
    {
        return match (true) {
            is_array($value) => array_map(fn ($each) => self::converted($each, $class), $value),
            is_object($value) => new $class($value->bytes, $value->flags, $value->seconds, $value->version),
            default => $value,
        };
    }
}

/** The faults of outages(), with some of the hosts on the released package: any but none or all. */
function mixedPackages($seed)
{
    $released = array_filter(['a', 'b', 'idle', 'reader'], fn ($index) => (1 + $seed % 14) >> $index & 1, ARRAY_FILTER_USE_KEY);
    return outages($seed, function (World $world, $host) use ($released) {
        $clock = new class ($world->hostClock()) implements Released\Backend\Clock {
            public function __construct(private $ours)
            {
            }

            public function now(): float
            {
                return $this->ours->now();
            }

            public function date(): int
            {
                return $this->ours->date();
            }

            public function sleep(float $seconds): void
            {
                $this->ours->sleep($seconds);
            }
        };
        return in_array($host, $released) ? fn ($settings) => new ReleasedOperations($world, $host, $settings, $clock) : null;
    });
}
