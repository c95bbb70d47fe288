<?php

/** The model under the names of Flexihash 1, whose MD5 hasher gives hex digits. */

$source = preg_replace(
    ['/^<\?php|^namespace .*|^}$/m', '/(Hasher\\\\)?HasherInterface/', '/(Hasher\\\\)?(Crc32|Md5)Hasher/', '/(?<!\\\\)Exception/'],
    ['', 'Flexihash_Hasher', 'Flexihash_$2Hasher', 'Flexihash_Exception'],
    file_get_contents(__DIR__ . '/model.inc'),
);
eval(str_replace("unpack('N', md5(\$string, true))[1]", 'substr(md5($string), 0, 8)', $source));
