# What both sides share.
framework:
  secret: benchmark
  router: {resource: '%routes%'}
  session: {name: '%cookie%'}
services:
  page:
    class: CHash\Bench\Applications\Symfony\PageController
    arguments: ['@cache.app']
    public: true
