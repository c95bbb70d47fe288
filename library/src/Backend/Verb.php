<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * What a request does to each of its keys. Each comment gives a key's argument, if it has one, and what a hit is.
 *
 * A reservation holds a key's place while a repair copies the value. Reading it or incrementing it is a miss.
 *
 * @internal
 */
enum Verb
{
    /** A hit is the value. */
    case Get;
    /** A hit is the bytes of an Item that was stored with no flags. */
    case GetBytes;
    /** A hit is an Item with the lifetime that is left. */
    case Export;
    /** A hit is the number of bytes. */
    case Measure;
    /** Takes a value or an Item. */
    case Set;
    /** Takes a value or an Item, and misses if the key exists. A hit is the version, or null if that is not known. */
    case Add;
    /** Takes the Item to be copied, and misses if the key has a value. A hit is the reservation, new or not. */
    case Reserve;
    /**
     * Takes the expected Item and its replacement, and misses if the key has changed. With null for a replacement it
     * deletes. If the expected Item has no version, that also deletes any reservation.
     */
    case Swap;
    /** Misses if the key was absent. */
    case Delete;
    /** Takes an integer, and misses if the key is absent. A hit is the new value. */
    case Increment;
    /** Misses if the key is absent. */
    case Touch;
    /** Takes bytes and a size. It misses if the key is absent, and is refused if the result would pass that size. */
    case Append;
    /**
     * Its key is a prefix, which a server that cannot list keys cheaply ignores. It takes a cursor, which is '0' at
     * first, and does a bounded amount of work. A hit is the next cursor, which is '0' at the end.
     */
    case Clear;
}
