<?php

/** The source of the model of a version of Flexihash. */
function modelSource($version)
{
    $source = file_get_contents(__DIR__ . ($version[0] === '4' ? '/model_version4.inc' : '/model.inc'));
    if ($version[0] === '1' || $version === '2.0.0') {
        $source = str_replace("unpack('N', md5(\$string, true))[1]", 'substr(md5($string), 0, 8)', $source);
    }
    return $version[0] !== '1' ? $source : preg_replace(
        [
            '/^namespace .*|^}$/m',
            '/(Hasher\\\\)?HasherInterface/',
            '/(Hasher\\\\)?(Crc32|Md5)Hasher/',
            '/(?<!\\\\)Exception/',
        ],
        ['', 'Flexihash_Hasher', 'Flexihash_$2Hasher', 'Flexihash_Exception'],
        $source,
    );
}
