--TEST--
Dalli, pymemcache and spymemcached place random keys on random fleets as their layouts do
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('ruby', 'java');
is_file('/usr/share/java/spymemcached.jar') && is_dir('/usr/lib/python3/dist-packages/pymemcache') || exit('skip needs the clients');
?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

// Each reads the keys, and then a fleet on each line. It uses the client's placement alone, and connects to nothing.
$folder = scratch([
    'dalli.rb' => <<<'RUBY'
        require 'dalli'
        Server = Struct.new(:name, :weight) { def alive? = true }
        keys = gets.force_encoding('UTF-8').split
        STDIN.each_line do |line|
          servers = line.split.map { |entry| Server.new(entry.split('=')[0], entry.split('=')[1].to_i) }
          ring = Dalli::Ring.allocate
          ring.servers = servers
          ring.continuum = servers.size > 1 ? ring.send(:build_continuum, servers) : nil
          puts keys.map { |key| ring.server_for_key(key).name }.join(' ')
        end
        RUBY,
    'place.py' => <<<'PYTHON'
        import sys
        from pymemcache.client.rendezvous import RendezvousHash
        keys = sys.stdin.buffer.readline().decode().rstrip('\n').split(' ')
        for line in sys.stdin.buffer:
            ring = RendezvousHash([entry.split('=')[0] for entry in line.decode().split()])
            print(' '.join(ring.get_node(key) for key in keys))
        PYTHON,
    'Place.java' => <<<'JAVA'
        import java.io.*;
        import java.net.InetSocketAddress;
        import java.util.*;
        import net.spy.memcached.*;

        public class Place {
            public static void main(String[] arguments) throws IOException {
                var input = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
                String[] keys = input.readLine().split(" ");
                var factory = arguments.length > 0 ? new KetamaConnectionFactory() : new DefaultConnectionFactory();
                for (String line; (line = input.readLine()) != null;) {
                    var nodes = new ArrayList<MemcachedNode>();
                    for (String entry : line.split(" ")) {
                        var address = new InetSocketAddress(entry.split(":")[0], Integer.parseInt(entry.split("[:=]")[1]));
                        nodes.add((MemcachedNode) java.lang.reflect.Proxy.newProxyInstance(
                            Place.class.getClassLoader(), new Class<?>[] {MemcachedNode.class},
                            (self, method, given) -> switch (method.getName()) {
                                case "hashCode" -> System.identityHashCode(self);
                                case "equals" -> self == given[0];
                                default -> address;
                            }));
                    }
                    NodeLocator locator = factory.createLocator(nodes);
                    System.out.println(String.join(" ", Arrays.stream(keys)
                        .map(key -> locator.getPrimary(key).getSocketAddress().toString().substring(1)).toList()));
                }
            }
        }
        JAVA,
]);
$java = ['java', '-cp', '/usr/share/java/spymemcached.jar', "$folder/Place.java"];
$clients = [
    'dalli()' => [program('ruby'), "$folder/dalli.rb"],
    'pymemcache()' => ['/usr/bin/python3', "$folder/place.py"],
    'spymemcached()' => $java,
    'spymemcached(ketama: true)' => [...$java, 'ketama'],
];
mt_srand(1);
$character = fn () => pick([chr(mt_rand(0x21, 0x7e)), chr(mt_rand(0x21, 0x7e)), 'é', 'ÿ', 'Ā', '語', '😀']);
$keys = array_map(fn () => implode(array_map($character, range(0, mt_rand(0, 20)))), range(1, 150));
foreach ($clients as $factory => $command) {
    $layout = evaluate("Layout::$factory");
    $fleets = array_map(fn ($size) => randomFleet($size, takesWeights($layout) && $size % 2, 11211), range(1, 60, 3));
    $lines = array_map(fn ($fleet) => implode(' ', array_map(fn ($name) => "$name=$fleet[$name]", array_keys($fleet))), $fleets);
    $answers = explode("\n", rtrim(output($command, implode("\n", [implode(' ', $keys), ...$lines]) . "\n")));
    same(array_map(fn ($fleet) => implode(' ', (new ConsistentHash($fleet, $layout))->lookupMany($keys)), $fleets), $answers, $factory);
    echo "$factory: ", count($answers), " fleets\n";
}
?>
--EXPECT--
dalli(): 20 fleets
pymemcache(): 20 fleets
spymemcached(): 20 fleets
spymemcached(ketama: true): 20 fleets
