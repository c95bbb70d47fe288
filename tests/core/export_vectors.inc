<?php

/** Writes the vector files as the lines that vectors.c reads. Strings are in hex, after an x. */

require __DIR__ . '/../support/vectors.inc';

function word($value)
{
    if ($value instanceof CHash\Hasher) {
        $made = $value->__serialize();
        $arithmetic = $made['arguments']['arithmetic']->name ?? $made['arguments']['name'] ?? '';
        return "$made[factory]$arithmetic " . ($made['arguments']['seed'] ?? 0) . ' ' . ($made['ofMd5'] ?? 0);
    }
    if ($value instanceof UnitEnum) {
        return array_search($value, $value::cases());
    }
    return is_string($value ?? '') ? 'x' . bin2hex($value ?? '') : +$value;
}

$names = preg_filter('~^.*/vectors/(.*)\.json$~', '$1', [...glob(__DIR__ . '/../vectors/*.json'), ...glob(__DIR__ . '/../vectors/*/*.json')]);
$files = array_map(vectors(...), $names);
foreach (array_filter($files, fn ($file) => isset($file['inputs'])) as $file) {
    foreach ($file['cases'] as $case) {
        foreach ($file['inputs'] as $i => $input) {
            echo 'hash ', word(evaluate($case['hasher'])), ' ', word($input), " {$case['expect'][$i]}\n";
        }
    }
}

foreach (array_filter($files, fn ($file) => isset($file['keys'])) as $file) {
    foreach ($file['cases'] as $case) {
        $made = evaluate($case['layout'])->__serialize();
        foreach ((new ReflectionMethod(CHash\Layout::class, $made['factory']))->getParameters() as $parameter) {
            $made['arguments'] = [...array_diff_key($made['arguments'], [$parameter->name => 0]), $parameter->name => $made['arguments'][$parameter->name] ?? $parameter->getDefaultValue()];
        }
        $arguments = $made['factory'] === 'time33' ? [CHash\Hasher::time33(...$made['arguments'])] : $made['arguments'];
        $arguments = array_map(fn ($value) => word(is_bool($value) ? (int) $value : $value), $arguments);
        echo "layout $made[factory] ", implode(' ', $arguments), ' ', word($made['hashTag'] ?? ''), "\n";

        $keys = array_map(word(...), [...$file['keys'], ...$case['moreKeys'] ?? []]);
        $name = fn ($index) => word($case['servers'][$index]);
        foreach ($case['steps'] as $step) {
            if (in_array($step[0], ['add', 'remove', 'zone', 'down'])) {
                echo "$step[0] {$name($step[1])} ", isset($step[2]) ? word($step[2]) : '', "\n";
                continue;
            }
            // Its keys are sorted in the PHP class, so only the phpt tests replay it.
            if ($step[0] === 'groupBounded') {
                continue;
            }
            [$count, $lists] = $step[0] === 'lookup' ? [1, array_chunk($step[1], 1)] : [$step[1], $step[2]];
            foreach ($lists as $i => $list) {
                echo "list $keys[$i] $count ", count($list), ' ', implode(' ', array_map($name, $list)), "\n";
            }
        }
    }
}
