--TEST--
Every verb does the same for a UTF-8 key, and sync copies those that have a plain name
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; With igbinary, php-memcached 3.2.0 leaks an object whose __wakeup throws.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Backend\Backend;
use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\Usage;
use CHash\Backend\Verb;

require __DIR__ . '/twins.inc';

/** Puts a letter that is not ASCII before every key. */
final class Accented implements Backend
{
    public function __construct(private readonly Backend $backend)
    {
    }

    public function get(string $key): Reply
    {
        return self::plain($this->backend->get("é$key"));
    }

    public function prepare(Request $request): void
    {
    }

    public function send(Request $request): void
    {
    }

    public function receive(Request $request): Reply
    {
        $arguments = array_combine(preg_filter('/^/', 'é', array_keys($request->arguments)), $request->arguments);
        return self::plain(ask($this->backend, $request->verb, $arguments, $request->seconds));
    }

    public function decode(Request $request, Reply $reply): Reply
    {
        return $reply;
    }

    public function keys(): iterable
    {
        return [];
    }

    public function sample(int $count): array
    {
        return [];
    }

    public function usage(): Usage
    {
        return $this->backend->usage();
    }

    public function close(): void
    {
    }

    private static function plain(Reply $reply): Reply
    {
        $strip = fn ($byKey) => array_combine(preg_replace('/^é/', '', array_keys($byKey)), $byKey);
        return new Reply($strip($reply->hits), $strip($reply->refusals));
    }
}

[$server, $other] = [memcachedWith(), memcachedWith()];
$backend = new Accented((new MemcachedConnector([], 10))->connect($server->address));
ask($backend, Verb::Set, ['list' => [1, ['a' => null]], 'long' => str_repeat('text ', 30_000), 'seven' => '7', 'one.int' => -7]);
same(TAKES_UTF8 ? 8 : 4, $backend->usage()->keys, 'the names of the keys');
checkAtomicVerbs($backend, 'UTF-8', true);

plainMemcached([$server->address])->flush();
$both = ringOf([$server->address, $other->address]);
cacheOn('memcached', ringOf([$server->address]))->set('café', 'value');
[$status] = run(connectedCommand('sync', implode(',', $both->getServers()), '--layout', 'rendezvous', '--protocol', 'memcached', '--copies', '2'));
same([0, TAKES_UTF8 ? 'value' : null], [$status, cacheOn('memcached', ringOf([$other->address]))->get('café')], 'sync');
echo "done\n";
?>
--EXPECT--
done
