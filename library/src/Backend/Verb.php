<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * What a request does to each of its keys. Each comment gives a key's argument, if it has one, and what a hit is.
 *
 * A reservation holds a key's place while a repair copies the value, or a caller computes it. To a verb that reads,
 * adds, counts or touches, it is an absent key.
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
    /** Takes a value or an Item, and misses if the key has one. A hit is the version, or null if that is not known. */
    case Add;
    /** Takes the Item to be copied, and misses if the key has a value. A hit is the reservation, new or not. */
    case Reserve;

    /**
     * As Reserve, but it also misses if the key has a reservation. So of several callers one gets it. Its Item is
     * `false` with a random token for its bytes, which tells it from any other where versions can come again.
     */
    case Lease;
    /**
     * Takes the expected Item and its replacement, and misses if the key has changed. With null for a replacement it
     * deletes. If the expected Item has no version, that also deletes any reservation.
     */
    case Swap;
    /** Misses if the key was absent. */
    case Delete;
    /** Takes an integer, and misses if the key is absent. A hit is the new value. */
    case Increment;
    /**
     * Misses if the key is absent, and never prolongs a reservation. Where Export knows lifetimes it ends one that
     * Reserve has made, since that copy would have the former lifetime. It may end a lease too.
     */
    case Touch;
    /** Takes bytes and a size. It misses if the key is absent, or if the result would pass that size. */
    case Append;
    /**
     * A hit is a text that changes with the item, a reservation too. A key of a type that we never write misses.
     * Where it can only follow the bytes, which may come again, it ends after the request's seconds.
     */
    case Version;
    /** Takes a Version's hit, and deletes the key unless it has changed. It works on a server that is full. */
    case DeleteVersion;
    /**
     * For a protocol that clears by prefix. Its key is a prefix, and it takes a cursor, which is '0' at first. A hit
     * is the next cursor, which is '0' at the end, and some of the keys of the types that we write.
     */
    case Scan;
    /**
     * Its key is a session's lock. It takes the owner, and the name of a session to read next, or null. A hit is the
     * lock's version, the bytes if there are any, and whether Unlock may be given that session: a proxy may keep it
     * elsewhere, or it may expire before the lock does. The version is null where Unlock cannot be used at all.
     *
     * This and Unlock have one key. They may miss for any cause, and the other verbs then tell which.
     */
    case Lock;

    /**
     * Takes the lock's owner and version, the name of a session or null, and the bytes to store there first, or null
     * to touch it. A hit means that this was done, and is whether the lock was then deleted. The lock is never deleted
     * while the session has older bytes.
     */
    case Unlock;

    /** For the other protocols. It empties the server, whatever its key. */
    case Clear;
}
