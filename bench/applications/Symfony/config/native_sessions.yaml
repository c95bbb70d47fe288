# Symfony's RedisAdapter, and the session handler of php.ini: phpredis's, which locks.
framework:
  cache: {app: cache.adapter.redis, default_redis_provider: '%dsn%'}
  session: {handler_id: null}
