<?php

/** Objects that live in a child process. A call and its answer are each one line on a pipe. */

function writeMessage($stream, $message)
{
    fwrite($stream, base64_encode(serialize($message)) . "\n");
}

/** Null when the other process has ended. */
function readMessage($stream)
{
    $line = fgets($stream);
    return $line === false ? null : unserialize(base64_decode($line));
}

/** In the child: answers one call, or exits if the test has ended. */
function answerCall(object $object)
{
    [$method, $arguments] = readMessage(STDIN) ?? exit;
    writeMessage(STDOUT, [$object->$method(...$arguments)]);
}

/** Passes every call that it does not know to the child. */
abstract class Child
{
    private $process;
    private array $pipes = [];
    private bool $isCalling = false;

    protected function __construct(array $command)
    {
        $this->process = proc_open($command, [['pipe', 'r'], ['pipe', 'w'], STDERR], $this->pipes);
    }

    public function __destruct()
    {
        proc_terminate($this->process, SIGKILL);
        proc_close($this->process);
    }

    public function __call($method, $arguments)
    {
        $this->finishCall();
        $this->startCall($method, ...$arguments);
        return $this->finishCall();
    }

    /** Does not wait for the answer, and does nothing while an earlier call is under way. */
    public function startCall($method, ...$arguments)
    {
        [$readable, $none] = [[$this->pipes[1]], null];
        if (!$this->isCalling || stream_select($readable, $none, $none, 0)) {
            $this->finishCall();
            writeMessage($this->pipes[0], [$method, $arguments]);
            $this->isCalling = true;
        }
    }

    public function finishCall()
    {
        if (!$this->isCalling) {
            return null;
        }
        $this->isCalling = false;
        [$answer] = readMessage($this->pipes[1]) ?? exit('FAILED: the ' . static::class . " has ended\n");
        return $answer;
    }

    public function signal($signal)
    {
        proc_terminate($this->process, $signal);
    }
}

/** What lies between the hosts and the servers. Its methods are those of Proxy, in failover_proxy.inc. */
final class Network extends Child
{
    public function __construct()
    {
        parent::__construct([PHP_BINARY, '-n', '-d', 'display_errors=stderr', __DIR__ . '/failover_proxy.inc']);
    }
}

/** A host on either package. Its methods are those of Application, in failover_host.inc, and the cache's. */
final class Host extends Child
{
    public function __construct(LiveFleet $fleet, bool $isReleased = false)
    {
        $library = realpath(($isReleased ? getenv('CHASH_VENDORS') . '/released' : ROOT) . '/library');
        $php = php(['extension' => [...MEMCACHED, 'redis'], 'display_errors' => 'stderr']);
        $vendors = vendorAutoloader(getenv('CHASH_VENDOR') ?: 'frameworks');
        $arguments = [$library, $vendors, $fleet->client, ...$fleet->names];
        parent::__construct([...$php, __DIR__ . '/failover_host.inc', ...$arguments]);
        contains("$library/src/", $this->source(), 'the package of a host');
    }
}
