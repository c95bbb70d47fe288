# Symfony's RedisAdapter, and its RedisSessionHandler, which does not lock.
framework:
  cache: {app: cache.adapter.redis, default_redis_provider: '%dsn%'}
  session: {handler_id: '%dsn%'}
