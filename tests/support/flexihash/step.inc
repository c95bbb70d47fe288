<?php

/** One random operation of programs.inc. */

return function (&$ring, &$other, $pools, $strict) {
    $target = pick($pools['target']);
    $several = [$target, pick($pools['target']), pick($pools['target'])];
    $dice = mt_rand(1, 100);
    return match (true) {
        $dice <= 18 => $ring->addTarget($target, pick($pools['weight'])) === $ring,
        $dice <= 20 => $ring->addTargets($several) === $ring,
        $dice <= 21 => $ring->addTargets((fn () => yield from $several)(), weight: pick($pools['weight'])) === $ring,
        $dice <= 33 => $ring->removeTarget($target) === $ring,
        $dice <= 65 => $ring->lookup(program_key($strict)),
        $dice <= 90 => $ring->lookupList(program_key($strict), pick($pools['count'])),
        $dice <= 92 => $ring->getAllTargets(),
        $dice <= 93 => (string) $ring,
        $dice <= 95 => (bool) $other = clone $ring,
        $dice <= 97 => (bool) [$ring, $other] = [$other, $ring],
        $dice <= 98 => (bool) $other = unserialize(serialize($ring)),
        $dice <= 99 => (bool) serialize($ring),
        default => mt_rand(0, 9) ?: $ring->__construct(null, pick([null, 3])),
    };
};
