<?php

/** Finds and runs the examples of the manual. */

require_once __DIR__ . '/harness.inc';

function pages()
{
    return [ROOT . '/README.md', ...glob(ROOT . '/docs/*.md')];
}

/** Each is the text that stands before the output, the output as the page has it, and the real output. */
function examples($page)
{
    $text = file_get_contents($page);
    preg_match_all('/^```php\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/ms', $text, $scripts, PREG_SET_ORDER);
    foreach ($scripts as $script) {
        yield [
            $script[1],
            $script[2] ?? 'a text block with the output',
            rtrim(output(php(), "<?php\n$script[1]")) . "\n",
        ];
    }

    $php = implode(' ', array_map(escapeshellarg(...), php()));
    $functions = "php() { command $php \"\$@\"; }; chash() { php bin/chash \"\$@\"; };";
    preg_match_all('/^```console\n(.*?)^```/ms', $text, $blocks);
    preg_match_all('/^\$ (.*)\n((?:(?!\$ ).*\n)*)/m', implode($blocks[1]), $commands, PREG_SET_ORDER);
    foreach ($commands as [, $command, $shown]) {
        yield [$command, $shown, output(['bash', '-c', "$functions $command"], folder: ROOT)];
    }
}
