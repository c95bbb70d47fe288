# The pool and the sessions of docs/symfony.md, with persistent connections.
services:
  chash.layout: {class: CHash\Layout, factory: [null, rendezvous]}
  chash.ring:
    class: CHash\ConsistentHash
    arguments: ['%servers%', '@chash.layout']
  chash.cache:
    class: CHash\Cache\ShardedCache
    factory: [null, redis]
    arguments:
      $ring: '@chash.ring'
      $copies: '%copies%'
      $failover: '%failover%'
      $logger: '@logger'
      $persistentId: pages
  chash.adapter:
    class: CHash\Adapter\Symfony\ShardedAdapter
    abstract: true
    arguments: [null, '', 0]
    tags: [{name: cache.pool, provider: chash.cache, reset: reset}]
  chash.session_handler:
    class: CHash\Session\Handler
    arguments: {$cache: '@chash.cache', $prefix: sf_s}
  chash.sessions:
    class: CHash\Adapter\Symfony\SessionProxy
    arguments: ['@chash.session_handler']
framework:
  cache: {app: chash.adapter}
  session: {handler_id: chash.sessions}
