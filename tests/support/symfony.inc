<?php

/** For the tests of Symfony's pool, locks and sessions. */

require_once __DIR__ . '/failover.inc';
require_once __DIR__ . '/manual.inc';

use Psr\Cache\CacheItemPoolInterface;

/** Saves each on its own, and returns the keys of those that were confirmed. */
function saveEach(CacheItemPoolInterface $pool, array $keys, $value)
{
    return array_values(array_filter($keys, fn ($key) => @$pool->save($pool->getItem($key)->set($value))));
}

function deleteEach(CacheItemPoolInterface $pool, array $keys)
{
    return array_values(array_filter($keys, fn ($key) => @$pool->deleteItem($key)));
}

/** The hits, in the order of the keys. */
function hitsOf(CacheItemPoolInterface $pool, array $keys)
{
    $items = array_replace(array_flip($keys), iterator_to_array($pool->getItems($keys)));
    return array_map(fn ($item) => $item->get(), array_filter($items, fn ($item) => $item->isHit()));
}

/** The class of what the call throws, without its namespace, or else its result. */
function resultOf(Closure $call)
{
    try {
        return $call();
    } catch (Exception $thrown) {
        return (new ReflectionClass($thrown))->getShortName();
    }
}

/** Makes a Redis refuse every write that takes memory, or take them again. */
function setFull(LiveFleet $fleet, $server, bool $isFull)
{
    same(true, $fleet->plain($server)->config('SET', 'maxmemory', $isFull ? '1' : '0'));
}

/** The manual's labelled blocks, with the servers of a test in place of 10.0.0.1:6379 and so on. */
final class Runbook
{
    public function __construct(private readonly array $servers)
    {
    }

    public function block($label)
    {
        $manual = implode(array_map(file_get_contents(...), pages()));
        same(1, preg_match_all("/^( *)```\\w+ $label\\n(.*?)^\\1```/ms", $manual, $found), "blocks called $label");
        $text = preg_replace("/^{$found[1][0]}/m", '', $found[2][0]);
        foreach ($this->servers as $index => $server) {
            $text = str_replace('10.0.0.' . ($index + 1) . ':6379', $server, $text);
        }
        return str_contains($text, '10.0.0.') ? exit("FAILED: $label has an unknown server\n") : $text;
    }

    /** A host with these blocks as its configuration. */
    public function deploy(array $labels, ?string $stage = null)
    {
        $files = array_map($this->block(...), $labels);
        return new SymfonyHost($stage ? str_replace('Stage::Prepare', "Stage::$stage", $files) : $files);
    }

    /** Runs a block of commands, which must succeed, and returns what they print. */
    public function run($label)
    {
        $chash = implode(' ', array_map(escapeshellarg(...), connectedCommand()));
        [$status, $output, $errors] = run(['bash', '-ec', "chash() { $chash \"\$@\"; }\n{$this->block($label)}"]);
        same(0, $status, "$label: $output$errors");
        return $output;
    }
}

/** A Symfony application. Its methods are those of Application, in symfony_host.inc. */
final class SymfonyHost extends Child
{
    /** @param $configuration YAML files, of which a later one overrides an earlier */
    public function __construct(array $configuration)
    {
        $names = array_map(fn ($index) => "config/packages/$index.yaml", array_keys($configuration));
        // Symfony wants its kernel in a file that ends in ".php".
        $program = str_replace('__DIR__', var_export(__DIR__, true), file_get_contents(__DIR__ . '/symfony_host.inc'));
        $project = scratch(['host.php' => $program] + array_combine($names, $configuration));
        $php = [php()[0], '-d', 'extension=' . extensionFile(), '-d', 'display_errors=stderr'];
        parent::__construct([...$php, "$project/host.php", vendorAutoloader(), $project]);
    }
}
