--TEST--
chash balance shows shares against weights, as text, JSON and SVG
--FILE--
<?php

require __DIR__ . '/../support/command.inc';

$folder = scratch(['servers' => "big 2\n缓存\n\"<a href='x'>&\"\nidle 0\n", 'keys' => implode("\n", keys(1000))]);
printRun(['balance', 'servers', '--svg', 'ring.svg'], folder: $folder);
printRun(['balance', 'a,b', '--layout', 'byte-sum']);
printRun(['balance', '1,2', '--keys', 'keys', '--json'], folder: $folder);
printRun(['balance', 'a,b', '--keys', '-']);
printRun(['balance', 'a,b', '--svg', 'no/such/folder'], folder: $folder);

$svg = file_get_contents("$folder/ring.svg");
same($svg, output(command('balance', 'servers', '--svg', '-'), folder: $folder));
preg_match_all('~<(\w+)~', $svg, $tags);
preg_match_all('~stroke-width="44"><title>(.*?)<~', $svg, $arcs);
show([array_values(array_unique($tags[1])), $arcs[1]]);
?>
--EXPECT--
$ chash balance servers --svg ring.svg
Server         Weight   Share    Fair  Load
big                 2  49.23%  50.00%  0.98  ##############################|
缓存                1  24.09%  25.00%  0.96  ############## |
<a href='x'>&       1  26.68%  25.00%  1.07  ###############|#
idle                0   0.00%   0.00%     -  |

Peak to mean: 1.067 (exact). The | marks the fair share.
$ chash balance a,b --layout byte-sum
Server  Weight   Share    Fair  Load
a            1  89.24%  50.00%  1.78  #################|#############
b            1  10.76%  50.00%  0.22  ####             |

Peak to mean: 1.785 (from 500,000 made-up keys). The | marks the fair share.
$ chash balance 1,2 --keys keys --json
{"servers":[{"server":"1","weight":1.0,"share":0.529,"fairShare":0.5,"load":1.058},{"server":"2","weight":1.0,"share":0.471,"fairShare":0.5,"load":0.942}],"peakToMean":1.058,"sampleKeys":1000}
$ chash balance a,b --keys -
! chash: standard input has no keys
exit 1
$ chash balance a,b --svg no/such/folder
! chash: no/such/folder: No such file or directory
exit 1
[["svg","title","rect","text","path"],["big","缓存","&lt;a href=&apos;x&apos;&gt;&amp;"]]
