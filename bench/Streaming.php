<?php

declare(strict_types=1);

namespace CHash\Bench;

use RuntimeException;

/** The command against a PHP loop that only reads and prints the keys. */
final class Streaming
{
    /**
     * A shell command that starts this PHP with the extension as it was built here.
     *
     * @param list<string> $settings
     * @param array<string> $arguments
     */
    public static function php(array $settings, array $arguments): string
    {
        $command = [PHP_BINARY];
        foreach (['extension=' . dirname(__DIR__) . '/modules/chash.so', ...$settings] as $setting) {
            array_push($command, '-d', $setting);
        }
        return implode(' ', array_map(escapeshellarg(...), [...$command, ...$arguments]));
    }

    public static function run(): void
    {
        $file = (string) tempnam(sys_get_temp_dir(), 'chash');
        file_put_contents($file, implode("\n", Workload::keys(1_000_000)) . "\n");
        $commands = [
            [dirname(__DIR__) . '/bin/chash', 'lookup', implode(',', Workload::servers(100))],
            ['-r', 'ob_start(null, 65536); while (($line = fgets(STDIN)) !== false) { echo $line; }'],
        ];
        $run = static fn (array $arguments) => static function () use ($arguments, $file): void {
            exec(self::php([], $arguments) . ' <' . escapeshellarg($file) . ' >/dev/null', $output, $status);
            if ($status !== 0) {
                throw new RuntimeException("$arguments[0] failed");
            }
        };
        $times = Timing::run(array_map($run, $commands));
        unlink($file);

        Report::table('The command', '', 'Takes', 'A bare loop, buffered', 'Ratio');
        Report::within('`chash lookup`, a million keys', $times[0], $times[1]);
    }
}
