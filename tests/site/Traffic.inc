<?php

/** The site's users, queue workers and schedulers. Each runs in a process of its own, and notes what it sees in a file. */
final class Traffic
{
    private const BROWSERS = 3;
    private const USERS_OF_A_BROWSER = 8;
    private const SECONDS_OF_A_MINUTE = 1.5;

    private array $children = [];
    private readonly int $parent;

    /** @param list<WebHost> $hosts */
    public function __construct(private readonly string $folder, private readonly array $hosts)
    {
        $this->parent = getmypid();
        foreach (range(1, self::BROWSERS) as $browser) {
            $this->fork('users', fn () => $this->browse($browser));
        }
        $start = microtime(true);
        foreach ($hosts as $index => $host) {
            $this->fork('users', fn () => $this->schedule($index, $start));
            $this->fork('workers', fn () => $this->work($index));
        }
    }

    /** What has been noted under that name. */
    public function lines($name)
    {
        if ($name === 'shared minutes') {
            return array_intersect($this->lines('minutes-0'), $this->lines('minutes-1'));
        }
        return @file("$this->folder/$name", FILE_IGNORE_NEW_LINES) ?: [];
    }

    /** Returns when every user has had several more pages, jobs have run, and both schedulers have run one minute. */
    public function flow()
    {
        $wanted = ['pages' => 5 * self::BROWSERS * self::USERS_OF_A_BROWSER, 'jobs' => 20, 'shared minutes' => 1];
        foreach ($wanted as $name => $more) {
            $wanted[$name] += count($this->lines($name));
        }
        foreach ($wanted as $name => $count) {
            eventually(fn () => count($this->lines($name)) >= $count, "more $name; " . implode("\n", $this->lines('faults')));
        }
    }

    /** @param string $kind 'users', with the schedulers; or 'workers' */
    public function stop($kind)
    {
        touch("$this->folder/stop-$kind");
        foreach (array_splice($this->children[$kind], 0) as $child) {
            // A worker that is just starting misses one signal.
            while ($kind === 'workers' && pcntl_waitpid($child, $status, WNOHANG) === 0) {
                $this->hosts[0]->shell('php artisan queue:restart');
            }
            pcntl_waitpid($child, $status);
        }
    }

    /** After a failure a worker may not see the signal to end. */
    public function kill()
    {
        foreach (array_merge(...array_values($this->children)) as $child) {
            posix_kill(-$child, SIGKILL);
        }
    }

    private function fork($kind, Closure $work)
    {
        if (($this->children[$kind][] = pcntl_fork()) === 0) {
            posix_setpgid(0, 0);
            try {
                $work();
            } catch (Throwable $thrown) {
                $this->note('faults', "a failure of the check: {$thrown->getMessage()}");
            }
            // A clean exit would stop the parent's servers.
            posix_kill(getmypid(), SIGKILL);
        }
    }

    private function goesOn($kind)
    {
        clearstatcache();
        return posix_getppid() === $this->parent && !file_exists("$this->folder/stop-$kind");
    }

    private function browse($browser)
    {
        $users = [];
        for ($turn = 0; $this->goesOn('users'); $turn++) {
            $user = &$users[$turn % self::USERS_OF_A_BROWSER];
            if (!$user) {
                $user = ['name' => "user{$browser}x$turn", 'cookies' => [], 'page' => 0];
                $this->request("/login/$user[name]", $user['cookies']);
            }
            $this->visit($user);
            if (mt_rand(0, 60) === 0) {
                $stolen = $user['cookies'];
                $this->request('/logout', $user['cookies']);
                $this->request('/page/1', $stolen) === ['user' => null] || $this->note('faults', "a logout is undone: $user[name]");
                $user = null;
            }
            unset($user);
        }
    }

    private function visit(array &$user)
    {
        $last = $user['page']++;
        $seen = $this->request("/page/$user[page]", $user['cookies']);
        if (!is_array($seen)) {
            return;
        }
        $stored = $last % 5 === 0 ? null : $last;
        $fault = match (true) {
            $seen['user'] !== $user['name'] => 'a logout',
            $seen['session'] !== ($last ?: null) => 'an old session',
            (bool) array_diff([$seen['value'], $seen['tagged']], [$stored, null]) => 'a stale read',
            default => null,
        };
        $fault && $this->note('faults', "$fault: $user[name] on page $user[page] saw " . json_encode($seen));
        $stored === null || $this->note(isset($seen['value']) ? 'hits' : 'misses', $user['name']);
        $this->note('pages', "$user[name]-$user[page]");
    }

    private function request($path, array &$cookies)
    {
        do {
            $host = $this->hosts[random_int(0, 1)];
        } while (!$entered = $host->enter(waits: false));
        $page = $host->get($path, $cookies);
        is_array($page) || $this->note('faults', "a failed page: $path gave " . strtr($page, "\n", ' '));
        return $page;
    }

    /** Both hosts start each minute at about the same moment, as cron would have them. */
    private function schedule($index, $start)
    {
        while ($this->goesOn('users')) {
            $minute = 1 + (int) ((microtime(true) - $start) / self::SECONDS_OF_A_MINUTE);
            @time_sleep_until($start + $minute * self::SECONDS_OF_A_MINUTE);
            $entered = $this->hosts[$index]->enter(waits: true);
            [$status, $printed] = $this->hosts[$index]->shell('php artisan schedule:run', ['MINUTE' => $minute]);
            $entered = null;
            $status === 0 ? $this->note("minutes-$index", $minute) : $this->note('faults', "the scheduler failed: $printed");
        }
    }

    /** As a process manager does, it starts the worker again whenever that ends. */
    private function work($index)
    {
        while ($this->goesOn('workers')) {
            $this->hosts[$index]->enter(waits: true);
            $this->note("workers-$index", time());
            [$status, $printed] = $this->hosts[$index]->shell('php artisan queue:work --sleep=0.2 --quiet --max-time=600');
            $status === 0 || $this->note('faults', "a worker failed: $printed");
        }
    }

    private function note($name, $line)
    {
        file_put_contents("$this->folder/$name", "$line\n", FILE_APPEND | LOCK_EX);
    }
}
