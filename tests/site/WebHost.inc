<?php

use CHash\Bench\FastCgi;
use CHash\Examples\LocalServer;

/** One host of the site: a copy of the application, with a php-fpm master of its own. */
final class WebHost
{
    private const EXTENSIONS = ['pdo', 'pdo_sqlite', 'mbstring', 'ctype', 'tokenizer', 'dom', 'fileinfo', 'igbinary', 'redis', 'apcu'];

    private ?LocalServer $fpm = null;

    public function __construct(public readonly string $folder, $installed)
    {
        output(['cp', '-a', $installed, $folder]);
        output(['cp', '-a', __DIR__ . '/application/.', $folder]);
    }

    /** @param string $lines as in .env; each replaces the line of its variable */
    public function setEnvironment($lines)
    {
        $text = file_get_contents("$this->folder/.env");
        foreach (explode("\n", trim($lines)) as $line) {
            $text = preg_replace('/^' . strtok($line, '=') . '=.*\n/m', '', $text) . "$line\n";
        }
        file_put_contents("$this->folder/.env", $text);
    }

    public function addToConfiguration($file, $after, $lines)
    {
        $text = file_get_contents($path = "$this->folder/config/$file");
        substr_count($text, $after) === 1 || throw new RuntimeException("$file has no one place for the runbook's lines");
        file_put_contents($path, str_replace($after, "$after\n$lines", $text));
    }

    /** As behind a load balancer, the host gets no new work meanwhile, and the other serves. */
    public function deploy(Closure $change, $commands)
    {
        $gate = $this->lock('gate', LOCK_EX);
        $busy = $this->lock('busy', LOCK_EX);
        $change();
        [$status, $printed] = $this->shell($commands);
        $status === 0 || throw new RuntimeException("The deploy failed: $printed");
        $this->fpm?->stop();
        $this->fpm = startFpm($this->folder, ['extension' => self::EXTENSIONS] + opcache(), workers: 2);
        file_put_contents("$this->folder/address", $this->fpm->address);
    }

    /** Returns the exit code, and all that the commands print. */
    public function shell($commands, array $environment = [])
    {
        $php = escapeshellarg(PHP_BINARY) . ' -d extension=' . escapeshellarg(extensionFile());
        [$status, $output, $errors] = run(['bash', '-ec', "php() { $php \"\$@\"; }\n$commands"], '', $this->folder, $environment + getenv());
        return [$status, $output . $errors];
    }

    /** What it returns keeps a deploy waiting. It is null during a deploy, unless the caller waits. */
    public function enter($waits)
    {
        return $this->lock('gate', $waits ? LOCK_SH : LOCK_SH | LOCK_NB) ? $this->lock('busy', LOCK_SH) : null;
    }

    /** Returns the page's JSON, or else its text. It updates the cookies. */
    public function get($path, array &$cookies)
    {
        $header = implode('; ', array_map(fn ($name, $value) => "$name=$value", array_keys($cookies), $cookies));
        $parameters = ['REQUEST_URI' => $path, 'SCRIPT_NAME' => '/index.php', 'HTTP_COOKIE' => $header, 'HTTP_HOST' => 'localhost', 'REMOTE_ADDR' => '127.0.0.1', 'HTTP_ACCEPT' => 'application/json'];
        $answer = stream_get_contents(FastCgi::send(file_get_contents("$this->folder/address"), "$this->folder/public/index.php", '', $parameters));
        preg_match_all('/Set-Cookie: ([^=]+)=([^;]*)/', $answer, $found);
        $cookies = array_combine($found[1], $found[2]) + $cookies;
        $page = json_decode(FastCgi::body($answer), true);
        return is_array($page) && array_key_exists('user', $page) ? $page : substr(FastCgi::body($answer), 0, 300);
    }

    public function log()
    {
        return (string) @file_get_contents("$this->folder/storage/logs/laravel.log");
    }

    private function lock($name, $kind)
    {
        // A program that is started meanwhile must not inherit it.
        $file = fopen("$this->folder/$name", 'ce');
        return flock($file, $kind) ? $file : null;
    }
}
