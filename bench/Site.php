<?php

declare(strict_types=1);

namespace CHash\Bench;

use RuntimeException;

/** One side of a comparison: an application of bench/applications, and the visitors who have sessions in it. */
final class Site
{
    public const VISITORS = 20;
    public const COOKIE = 'visitor';

    /** It has `autoload.php` and `index.php`, and takes whatever else is generated. */
    public readonly string $folder;
    /** @var array<int, string> each visitor's session id */
    private array $ids = [];
    private int $requests = 0;

    /**
     * @param string $front the application's class in that folder, whose serve() answers a request
     * @param array<string, mixed> $settings for serve(), which also gets `folder`
     * @param array<string, int> $work what a returning visitor's page must report, besides its session
     * @param ?string $helpers as for ClassMap
     */
    public function __construct(string $front, array $settings, private readonly array $work, ?string $helpers = null)
    {
        $this->folder = Servers::folder();
        ClassMap::write("$this->folder/autoload.php", $helpers);
        $arguments = var_export($settings + ['folder' => $this->folder], true);
        file_put_contents("$this->folder/index.php", "<?php
            \$usage = getrusage();
            \$started = hrtime(true);
            require __DIR__ . '/autoload.php';
            $front::serve($arguments);
            echo \"\\n\", json_encode([hrtime(true) - \$started, \$usage, getrusage()]);");
    }

    /** The visitors come with ids that the site's handler did not choose. */
    public function useForeignIds(): void
    {
        $this->ids = array_map(static fn (int $number): string => md5("$number"), range(1, self::VISITORS));
    }

    /** The next visitor asks for the page. It throws unless the page did all of its work. */
    public function visit(string $fpm): Cost
    {
        $visitor = $this->requests % self::VISITORS;
        $visits = intdiv($this->requests, self::VISITORS) + 1;
        $this->requests++;

        $parameters = ['REQUEST_URI' => '/', 'HTTP_HOST' => 'localhost', 'SERVER_PROTOCOL' => 'HTTP/1.1'];
        if (isset($this->ids[$visitor])) {
            $parameters['HTTP_COOKIE'] = self::COOKIE . '=' . rawurlencode($this->ids[$visitor]);
        }
        $body = FastCgi::get($fpm, "$this->folder/index.php", '', $parameters);
        $lines = array_map(static fn (string $line) => json_decode($line, true), explode("\n", $body));
        if (count($lines) !== 2 || !isset($lines[0]['id'], $lines[1])) {
            throw new RuntimeException("A page failed: $body");
        }
        [$report, [$wall, $before, $after]] = $lines;

        $this->ids[$visitor] ??= $report['id'];
        $expected = ['id' => $this->ids[$visitor], 'visits' => $visits];
        if ($visits > 1) {
            $expected += $this->work;
        }
        if (array_diff_assoc($expected, $report)) {
            throw new RuntimeException('A page reported ' . json_encode($report) . ', not ' . json_encode($expected));
        }
        return new Cost(self::cpuTime($after) - self::cpuTime($before), $wall);
    }

    /** @param array<string, int> $usage from getrusage() */
    private static function cpuTime(array $usage): float
    {
        $seconds = $usage['ru_utime.tv_sec'] + $usage['ru_stime.tv_sec'];
        $microseconds = $usage['ru_utime.tv_usec'] + $usage['ru_stime.tv_usec'];
        return 1e9 * $seconds + 1e3 * $microseconds;
    }
}
