<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Location;

/**
 * Notes as the lines of a journal's page, after its first, empty line.
 *
 * A name has a line of its own, which is all that released hosts write. Our other lines start with a "%" that no
 * escaped name has. Released hosts take them for names too, and find nothing to delete.
 *
 * - `%+ COPIES UNHASHED [SERVER SHARED REST]` follows a name. Its stand-in is on that server, under the name's first
 *   SHARED bytes and then REST.
 * - `%= NAME` stands in place of a name whose copy stays.
 * - `%? NAME OWNER` is a key that has to go if it is a lock with that owner, or a reservation.
 *
 * @internal
 */
final class NoteFormat
{
    private const DETAILS = '%+ ';
    private const KEPT = '%= ';
    private const LOCK = '%? ';

    /** @param bool $hasDetails false if there will be no refill */
    public static function write(Note $note, bool $hasDetails): string
    {
        if (!$note->isSure) {
            return self::LOCK . self::words($note->name, (string) $note->owner);
        }
        $line = ($note->keepsCopy ? self::KEPT : '') . strtr($note->name, ['%' => '%25', "\n" => '%0A']) . "\n";
        if (!$hasDetails || ($note->copies === 1 && !$note->standIn)) {
            return $line;
        }
        $details = ["$note->copies", "$note->unhashed"];
        if ($note->standIn) {
            $shared = strspn($note->name ^ $note->standIn->name, "\0");
            array_push($details, $note->standIn->server, "$shared", substr($note->standIn->name, $shared));
        }
        return $line . self::DETAILS . self::words(...$details);
    }

    /**
     * @param int $offset where a note starts
     * @return array<int, Note> by the offset of its end, at most that many
     */
    public static function read(Outage $outage, string $page, int $offset, int $most): array
    {
        $notes = [];
        while (count($notes) < $most && ($line = self::line($page, $offset)) !== null) {
            if (str_starts_with($line, self::LOCK)) {
                [, $name, $owner] = self::fields($line);
                $notes[$offset] = new Note($outage->server, $outage->id, $name, owner: $owner, isSure: false);
                continue;
            }
            $hasDetails = substr($page, $offset, strlen(self::DETAILS)) === self::DETAILS;
            $details = $hasDetails ? self::line($page, $offset) : null;
            $notes[$offset] = str_starts_with($line, self::KEPT)
                ? self::note($outage, rawurldecode(substr($line, strlen(self::KEPT))), $details)->keepingCopy()
                : self::note($outage, rawurldecode($line), $details);
        }
        return $notes;
    }

    private static function note(Outage $outage, string $name, ?string $details): Note
    {
        if ($details === null) {
            return new Note($outage->server, $outage->id, $name);
        }
        [, $copies, $unhashed, $server, $shared, $rest] = self::fields($details);
        $standIn = $server === '' ? null : new Location($server, substr($name, 0, (int) $shared) . $rest, true);
        return new Note($outage->server, $outage->id, $name, '', max(1, (int) $copies), (int) $unhashed, $standIn);
    }

    /** Moves the offset past the line. */
    private static function line(string $page, int &$offset): ?string
    {
        $end = $offset < strlen($page) ? strpos($page, "\n", $offset) : false;
        if ($end === false) {
            return null;
        }
        $line = substr($page, $offset, $end - $offset);
        $offset = $end + 1;
        return $line;
    }

    private static function words(string ...$words): string
    {
        $escape = static fn (string $word): string => strtr($word, ['%' => '%25', "\n" => '%0A', ' ' => '%20']);
        return implode(' ', array_map($escape, $words)) . "\n";
    }

    /** @return list<string> at least six */
    private static function fields(string $line): array
    {
        return array_pad(array_map(rawurldecode(...), explode(' ', $line)), 6, '');
    }
}
