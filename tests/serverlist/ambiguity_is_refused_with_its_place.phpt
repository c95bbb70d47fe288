--TEST--
What is ambiguous or invalid is refused with its line, column and cause
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$lists = [
    "a\r\nb\r\n  é, a 2",
    'a 1,5',
    "a,2\nb,1",
    "server,weight\na,1",
    "\"Host\";\"Port\"\n",
    "server weight\na 1",
    "hostname\na",
    'a, weight=2',
    "servers:\n  - a",
    "---\n- a",
    'a: 2',
    'a b',
    'a 1 2',
    'a weight = 1 2',
    'a=',
    '=2',
    'a, -',
    'a -1',
    'a 1e3',
    'a 1' . str_repeat('0', 70),
    'h:1:2 3',
    'h:1:heavy',
    'tcp://h:6379?weight=2',
    '["a", "b"]',
    "[memcached]\na",
    "'a'",
    '“a”',
    'a，b',
    'a,#b',
    "\"a\nb\"",
    '"a',
    'a"b"',
    '""',
    "ca\u{200B}che",
    "\"ca\u{200D}che\"",
    "\"a\u{A0}b\"",
    "❤\u{FE0F}",
    "a\u{FFFD}",
    "a\x1a",
    "a\0b",
    "\"a\0\"",
    "ok\ncach\xe9",
    "ok # caf\xe9",
    "\xed\xa0\x80",
    "\xc0\xaf",
    "\xff\xfea\0\0\xd8b\0",
    "\xff\xfea\0b",
    "\xff\xfe\0\0a\0\0\0",
    "a\nb 200000",
];
foreach ($lists as $list) {
    ob_start();
    refusal(fn () => ConsistentHash::fromString($list));
    echo str_replace('CHash\Exception: Server list, ', '', ob_get_clean());
}
refusal(fn () => ConsistentHash::fromString("a:1\n  b:1 2", Layout::redisArray()));
?>
--EXPECT--
line 3, column 6: "a" is repeated; list each server once, with its weight
line 1, column 5: "5" is ambiguous after a comma or semicolon; write a weight as in "name 1.5", and a name that is a number in double quotes
line 1, column 3: "2" is ambiguous after a comma or semicolon; write a weight as in "name 1.5", and a name that is a number in double quotes
line 1, column 1: "server" looks like a header row; delete it or start it with #, or quote a server that has this name
line 1, column 1: ""Host"" looks like a header row; delete it or start it with #, or quote a server that has this name
line 1, column 1: "server" looks like a header row; delete it or start it with #, or quote a server that has this name
line 1, column 1: "hostname" looks like a header row; delete it or start it with #, or quote a server that has this name
line 1, column 4: "weight" looks like a header row, or a weight separated from its name; if it is a name, quote it
line 1, column 1: "servers:" looks like YAML or a heading; write one server on each line, as in "name 2"
line 1, column 1: "---" looks like YAML or a heading; write one server on each line, as in "name 2"
line 1, column 1: "a:" looks like YAML or a heading; write one server on each line, as in "name 2"
line 1, column 3: "b" is not a weight; separate servers with commas or line ends, and quote a name that has a space or =
line 1, column 5: "2" follows the weight; separate servers with commas or line ends
line 1, column 14: "2" follows the weight; separate servers with commas or line ends
line 1, column 2: "=" has no weight after it
line 1, column 1: "=" stands where a name should
line 1, column 4: "-" stands where a name should
line 1, column 3: "-1" is negative, which no weight may be
line 1, column 3: "1e3" is not a weight; separate servers with commas or line ends, and quote a name that has a space or =
line 1, column 1: The weight of server "a" has more than 63 digits
line 1, column 7: "3" is a second weight for one server
line 1, column 1: "h:1:heavy" has no weight after its port; if it is all one name, quote it
line 1, column 1: "tcp://h:6379?weight" has a URL's query; write the weight after a space, or quote it
line 1, column 1: "[" has brackets that hold no IPv6 address; if it is a name, quote it
line 1, column 1: "[memcached]" has brackets that hold no IPv6 address; if it is a name, quote it
line 1, column 1: "'a'" is in quotes other than double ones
line 1, column 1: U+201C looks like punctuation; use the ASCII sign, or put the name in double quotes
line 1, column 2: U+FF0C looks like punctuation; use the ASCII sign, or put the name in double quotes
line 1, column 3: "#b" needs a space before it to be a comment
line 1, column 1: ""a" has no closing quote
line 1, column 1: ""a" has no closing quote
line 1, column 2: ""b"" follows a name with no space between; a quote goes round a whole name
line 1, column 2: A server name must not be empty
line 1, column 3: U+200B is invisible or an unusual space, inside a name; delete it
line 1, column 4: U+200D is invisible; delete it, or quote a name whose script is spelled with it
line 1, column 3: U+00A0 is invisible or an unusual space, inside a name; delete it
line 1, column 2: U+FE0F is invisible; delete it, or quote a name whose script is spelled with it
line 1, column 2: U+FFFD stands for a character that an earlier conversion lost; type the name again
line 1, column 2: U+001A is a control character; delete it
line 1, column 2: U+0000 is a NUL; save the list as UTF-8, or as UTF-16 with a byte-order mark
line 1, column 3: U+0000 is a NUL; save the list as UTF-8, or as UTF-16 with a byte-order mark
line 2, column 5: the text is not valid UTF-8 or UTF-16 here; save the list as UTF-8
line 1, column 9: the text is not valid UTF-8 or UTF-16 here; save the list as UTF-8
line 1, column 1: the text is not valid UTF-8 or UTF-16 here; save the list as UTF-8
line 1, column 1: the text is not valid UTF-8 or UTF-16 here; save the list as UTF-8
line 1, column 2: the text is not valid UTF-8 or UTF-16 here; save the list as UTF-8
line 1, column 2: the text is not valid UTF-8 or UTF-16 here; save the list as UTF-8
line 1, column 1: U+0000 is a NUL; save the list as UTF-8, or as UTF-16 with a byte-order mark
line 2, column 1: Server "b" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
CHash\Exception: Server list, line 2, column 3: The weight of server "b:1" must be 1, as this layout has no weights, 2 given
