<?php

declare(strict_types=1);

namespace CHash\Bench;

use RuntimeException;

/** Just enough of FastCGI to send php-fpm one GET request. */
final class FastCgi
{
    private const BEGIN_REQUEST = 1;
    private const PARAMS = 4;
    private const STDIN = 5;
    private const STDOUT = 6;
    private const STDERR = 7;

    /**
     * The body of the answer.
     *
     * @param array<string, string> $parameters
     */
    public static function get(string $address, string $script, string $query = '', array $parameters = []): string
    {
        return self::body((string) stream_get_contents(self::send($address, $script, $query, $parameters)));
    }

    /**
     * @param array<string, string> $parameters
     * @return resource from which the answer is read
     */
    public static function send(string $address, string $script, string $query, array $parameters = [])
    {
        $parameters += ['SCRIPT_FILENAME' => $script, 'REQUEST_METHOD' => 'GET', 'QUERY_STRING' => $query];
        $pairs = '';
        foreach ($parameters as $name => $value) {
            $pairs .= pack('NN', strlen($name) | 1 << 31, strlen($value) | 1 << 31) . $name . $value;
        }
        $socket = stream_socket_client("tcp://$address") ?: throw new RuntimeException("Cannot connect to $address");
        $request = self::record(self::BEGIN_REQUEST, pack('nx6', 1)) . self::record(self::PARAMS, $pairs);
        fwrite($socket, $request . self::record(self::PARAMS, '') . self::record(self::STDIN, ''));
        return $socket;
    }

    public static function body(string $bytes): string
    {
        $answer = '';
        while (strlen($bytes) >= 8) {
            $length = ord($bytes[4]) << 8 | ord($bytes[5]);
            $answer .= in_array(ord($bytes[1]), [self::STDOUT, self::STDERR], true) ? substr($bytes, 8, $length) : '';
            $bytes = substr($bytes, 8 + $length + ord($bytes[6]));
        }
        return explode("\r\n\r\n", $answer, 2)[1] ?? "no answer: $answer";
    }

    private static function record(int $type, string $body): string
    {
        return pack('CCnnCx', 1, $type, 1, strlen($body), 0) . $body;
    }
}
