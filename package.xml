<?xml version="1.0" encoding="UTF-8"?>
<package version="2.0" xmlns="http://pear.php.net/dtd/package-2.0"
 xmlns:tasks="http://pear.php.net/dtd/tasks-1.0"
 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
 xsi:schemaLocation="http://pear.php.net/dtd/tasks-1.0 http://pear.php.net/dtd/tasks-1.0.xsd http://pear.php.net/dtd/package-2.0 http://pear.php.net/dtd/package-2.0.xsd">
 <name>chash</name>
 <channel>pecl.php.net</channel>
 <summary>Consistent hashing, with a drop-in for Flexihash</summary>
 <description>Decides which cache or storage server owns a key, so that few keys move when servers come and go. Places keys as Flexihash, php-memcached, phpredis, Predis, twemproxy and nginx do.</description>
 <lead>
  <name>The chash maintainers</name>
  <user>chash</user>
  <email></email>
  <active>yes</active>
 </lead>
 <date>2026-12-21</date>
 <version>
  <release>1.0.0</release>
  <api>1.0.0</api>
 </version>
 <stability>
  <release>stable</release>
  <api>stable</api>
 </stability>
 <license uri="https://opensource.org/license/mit">MIT</license>
 <notes>See README.md.</notes>
 <contents>
  <dir name="/">
   <file name="LICENSE" role="doc"/>
   <file name="README.md" role="doc"/>
   <file name="bin/chash" role="script">
    <tasks:replace from="@data_dir@" to="data_dir" type="pear-config"/>
   </file>
   <file name="buckets/buckets.c" role="src"/>
   <file name="buckets/buckets.h" role="src"/>
   <file name="chash.c" role="src"/>
   <file name="classes/common/alias.c" role="src"/>
   <file name="classes/common/alias.h" role="src"/>
   <file name="classes/common/common.h" role="src"/>
   <file name="classes/common/host.c" role="src"/>
   <file name="classes/common/iterate.c" role="src"/>
   <file name="classes/common/iterate.h" role="src"/>
   <file name="classes/common/memory.h" role="src"/>
   <file name="classes/common/startup.h" role="src"/>
   <file name="classes/common/walk.h" role="src"/>
   <file name="classes/consistent_hash/batch.c" role="src"/>
   <file name="classes/consistent_hash/batch.h" role="src"/>
   <file name="classes/consistent_hash/batch_iterable.c" role="src"/>
   <file name="classes/consistent_hash/batch_iterable.h" role="src"/>
   <file name="classes/consistent_hash/batch_string.c" role="src"/>
   <file name="classes/consistent_hash/batch_string.h" role="src"/>
   <file name="classes/consistent_hash/bounded.c" role="src"/>
   <file name="classes/consistent_hash/consistent_hash.c" role="src"/>
   <file name="classes/consistent_hash/consistent_hash.stub.php" role="src"/>
   <file name="classes/consistent_hash/consistent_hash_arginfo.h" role="src"/>
   <file name="classes/consistent_hash/keys.c" role="src"/>
   <file name="classes/consistent_hash/keys.h" role="src"/>
   <file name="classes/consistent_hash/lookup.c" role="src"/>
   <file name="classes/consistent_hash/object.c" role="src"/>
   <file name="classes/consistent_hash/object.h" role="src"/>
   <file name="classes/consistent_hash/properties.c" role="src"/>
   <file name="classes/consistent_hash/properties.h" role="src"/>
   <file name="classes/consistent_hash/serialize.c" role="src"/>
   <file name="classes/consistent_hash/serialize.h" role="src"/>
   <file name="classes/consistent_hash/servers.c" role="src"/>
   <file name="classes/consistent_hash/shares.c" role="src"/>
   <file name="classes/consistent_hash/show.c" role="src"/>
   <file name="classes/consistent_hash/show.h" role="src"/>
   <file name="classes/exception/exception.c" role="src"/>
   <file name="classes/exception/exception.h" role="src"/>
   <file name="classes/exception/exception.stub.php" role="src"/>
   <file name="classes/exception/exception_arginfo.h" role="src"/>
   <file name="classes/flexihash/exception.c" role="src"/>
   <file name="classes/flexihash/exception.h" role="src"/>
   <file name="classes/flexihash/exception.stub.php" role="src"/>
   <file name="classes/flexihash/exception_arginfo.h" role="src"/>
   <file name="classes/flexihash/flexihash.c" role="src"/>
   <file name="classes/flexihash/flexihash.h" role="src"/>
   <file name="classes/flexihash/flexihash.stub.php" role="src"/>
   <file name="classes/flexihash/flexihash_arginfo.h" role="src"/>
   <file name="classes/flexihash/hashers.c" role="src"/>
   <file name="classes/flexihash/hashers.h" role="src"/>
   <file name="classes/flexihash/hashers.stub.php" role="src"/>
   <file name="classes/flexihash/hashers_arginfo.h" role="src"/>
   <file name="classes/flexihash/library_files.c" role="src"/>
   <file name="classes/flexihash/modes.c" role="src"/>
   <file name="classes/flexihash/modes.h" role="src"/>
   <file name="classes/flexihash/native.c" role="src"/>
   <file name="classes/flexihash/native.h" role="src"/>
   <file name="classes/flexihash/object.c" role="src"/>
   <file name="classes/flexihash/object.h" role="src"/>
   <file name="classes/flexihash/plain.c" role="src"/>
   <file name="classes/flexihash/plain.h" role="src"/>
   <file name="classes/flexihash/plain_lookup.c" role="src"/>
   <file name="classes/flexihash/plain_lookup.h" role="src"/>
   <file name="classes/flexihash/positions.c" role="src"/>
   <file name="classes/flexihash/positions.h" role="src"/>
   <file name="classes/flexihash/state.h" role="src"/>
   <file name="classes/flexihash/version.c" role="src"/>
   <file name="classes/flexihash/version.h" role="src"/>
   <file name="classes/flexihash/version1.c" role="src"/>
   <file name="classes/flexihash/version1.h" role="src"/>
   <file name="classes/flexihash/version1.stub.php" role="src"/>
   <file name="classes/flexihash/version1_arginfo.h" role="src"/>
   <file name="classes/migration/migration.c" role="src"/>
   <file name="classes/migration/migration.h" role="src"/>
   <file name="classes/migration/migration.stub.php" role="src"/>
   <file name="classes/migration/migration_arginfo.h" role="src"/>
   <file name="classes/names/global_names.c" role="src"/>
   <file name="classes/names/preload.c" role="src"/>
   <file name="classes/names/preload.h" role="src"/>
   <file name="classes/recipe/enums.c" role="src"/>
   <file name="classes/recipe/enums.h" role="src"/>
   <file name="classes/recipe/enums.stub.php" role="src"/>
   <file name="classes/recipe/enums_arginfo.h" role="src"/>
   <file name="classes/recipe/hasher.c" role="src"/>
   <file name="classes/recipe/hasher.h" role="src"/>
   <file name="classes/recipe/hasher.stub.php" role="src"/>
   <file name="classes/recipe/hasher_arginfo.h" role="src"/>
   <file name="classes/recipe/layout.c" role="src"/>
   <file name="classes/recipe/layout.h" role="src"/>
   <file name="classes/recipe/layout.stub.php" role="src"/>
   <file name="classes/recipe/layout_arginfo.h" role="src"/>
   <file name="classes/recipe/recipe.c" role="src"/>
   <file name="classes/recipe/recipe.h" role="src"/>
   <file name="cli/Application.php" role="data"/>
   <file name="cli/Arguments.php" role="data"/>
   <file name="cli/BalanceCommand.php" role="data"/>
   <file name="cli/Catalogue.php" role="data"/>
   <file name="cli/Decoder.php" role="data"/>
   <file name="cli/DiffCommand.php" role="data"/>
   <file name="cli/Expression.php" role="data"/>
   <file name="cli/Failure.php" role="data"/>
   <file name="cli/IdentifyCommand.php" role="data"/>
   <file name="cli/Input.php" role="data"/>
   <file name="cli/LineReader.php" role="data"/>
   <file name="cli/LookupCommand.php" role="data"/>
   <file name="cli/Output.php" role="data"/>
   <file name="cli/Picture.php" role="data"/>
   <file name="cli/Progress.php" role="data"/>
   <file name="cli/Sample.php" role="data"/>
   <file name="cli/ServerList.php" role="data"/>
   <file name="cli/Shares.php" role="data"/>
   <file name="cli/Shortlist.php" role="data"/>
   <file name="cli/autoload.php" role="data"/>
   <file name="config.m4" role="src"/>
   <file name="config.w32" role="src"/>
   <file name="docs/api.md" role="doc"/>
   <file name="docs/architecture.md" role="doc"/>
   <file name="docs/benchmarks.md" role="doc"/>
   <file name="docs/command.md" role="doc"/>
   <file name="docs/from-a-class.md" role="doc"/>
   <file name="docs/from-a-client.md" role="doc"/>
   <file name="docs/from-flexihash.md" role="doc"/>
   <file name="docs/installing.md" role="doc"/>
   <file name="docs/layouts.md" role="doc"/>
   <file name="docs/placements.md" role="doc"/>
   <file name="docs/server-lists.md" role="doc"/>
   <file name="examples/LocalServer.php" role="data"/>
   <file name="examples/MemcachedConnection.php" role="data"/>
   <file name="examples/failover.php" role="data"/>
   <file name="examples/partitions.php" role="data"/>
   <file name="examples/shard.php" role="data"/>
   <file name="examples/why-a-ring.php" role="data"/>
   <file name="fleet/bounded.c" role="src"/>
   <file name="fleet/bounded.h" role="src"/>
   <file name="fleet/fleet.c" role="src"/>
   <file name="fleet/fleet.h" role="src"/>
   <file name="fleet/flows.c" role="src"/>
   <file name="fleet/flows.h" role="src"/>
   <file name="fleet/layout.c" role="src"/>
   <file name="fleet/layout.h" role="src"/>
   <file name="fleet/lookup.c" role="src"/>
   <file name="fleet/lookup.h" role="src"/>
   <file name="fleet/mechanism.h" role="src"/>
   <file name="fleet/order.c" role="src"/>
   <file name="fleet/order.h" role="src"/>
   <file name="fleet/overlay.c" role="src"/>
   <file name="fleet/overlay.h" role="src"/>
   <file name="fleet/race.c" role="src"/>
   <file name="fleet/race.h" role="src"/>
   <file name="fleet/servers.c" role="src"/>
   <file name="fleet/servers.h" role="src"/>
   <file name="fleet/shares.c" role="src"/>
   <file name="fleet/shares.h" role="src"/>
   <file name="fleet/survey.c" role="src"/>
   <file name="fleet/survey.h" role="src"/>
   <file name="fleet/zones.c" role="src"/>
   <file name="fleet/zones.h" role="src"/>
   <file name="hash/byte_sum.c" role="src"/>
   <file name="hash/bytes.h" role="src"/>
   <file name="hash/crc32.c" role="src"/>
   <file name="hash/crc32.h" role="src"/>
   <file name="hash/fnv1a.c" role="src"/>
   <file name="hash/hasher.c" role="src"/>
   <file name="hash/hasher.h" role="src"/>
   <file name="hash/kernels.c" role="src"/>
   <file name="hash/kernels.h" role="src"/>
   <file name="hash/kernels_avx2.c" role="src"/>
   <file name="hash/kernels_avx512.c" role="src"/>
   <file name="hash/kernels_lanes.h" role="src"/>
   <file name="hash/kernels_portable.c" role="src"/>
   <file name="hash/kernels_scalar.c" role="src"/>
   <file name="hash/md5.c" role="src"/>
   <file name="hash/md5.h" role="src"/>
   <file name="hash/md5_series.c" role="src"/>
   <file name="hash/md5_series.h" role="src"/>
   <file name="hash/md5_steps.h" role="src"/>
   <file name="hash/one_at_a_time.c" role="src"/>
   <file name="hash/startup.h" role="src"/>
   <file name="hash/tag.c" role="src"/>
   <file name="hash/tag.h" role="src"/>
   <file name="hash/time33.c" role="src"/>
   <file name="hash/xxh3.c" role="src"/>
   <file name="hash/xxh3.h" role="src"/>
   <file name="host.h" role="src"/>
   <file name="layout/address.h" role="src"/>
   <file name="layout/classic.c" role="src"/>
   <file name="layout/ketama.c" role="src"/>
   <file name="layout/ketama.h" role="src"/>
   <file name="layout/label.c" role="src"/>
   <file name="layout/label.h" role="src"/>
   <file name="layout/labelled.c" role="src"/>
   <file name="layout/layouts.h" role="src"/>
   <file name="layout/memcache.c" role="src"/>
   <file name="layout/memcached.c" role="src"/>
   <file name="layout/modulo.c" role="src"/>
   <file name="layout/nginx.c" role="src"/>
   <file name="layout/predis.c" role="src"/>
   <file name="layout/redis_array.c" role="src"/>
   <file name="layout/rendezvous.c" role="src"/>
   <file name="layout/standard.c" role="src"/>
   <file name="layout/twemproxy.c" role="src"/>
   <file name="php_chash.h" role="src"/>
   <file name="rendezvous/ranking.c" role="src"/>
   <file name="rendezvous/ranking.h" role="src"/>
   <file name="rendezvous/rendezvous.c" role="src"/>
   <file name="rendezvous/rendezvous.h" role="src"/>
   <file name="rendezvous/wait.c" role="src"/>
   <file name="rendezvous/wait.h" role="src"/>
   <file name="ring.c" role="src"/>
   <file name="ring.h" role="src"/>
   <file name="ring/arcs.c" role="src"/>
   <file name="ring/arcs.h" role="src"/>
   <file name="ring/cursor.h" role="src"/>
   <file name="ring/points.c" role="src"/>
   <file name="ring/points.h" role="src"/>
   <file name="ring/removals.c" role="src"/>
   <file name="ring/removals.h" role="src"/>
   <file name="ring/runs.c" role="src"/>
   <file name="ring/runs.h" role="src"/>
   <file name="ring/sort.c" role="src"/>
   <file name="ring/sort.h" role="src"/>
   <file name="ring/table.c" role="src"/>
   <file name="ring/table.h" role="src"/>
   <file name="ring/walk.c" role="src"/>
   <file name="ring/walk.h" role="src"/>
   <file name="serverlist/parser.c" role="src"/>
   <file name="serverlist/parser.h" role="src"/>
   <file name="serverlist/scanner.c" role="src"/>
   <file name="serverlist/scanner.h" role="src"/>
   <file name="serverlist/scanner.re" role="src"/>
   <file name="serverlist/text.c" role="src"/>
   <file name="serverlist/text.h" role="src"/>
   <file name="tests/api/bad_input_leaves_the_ring_alone.phpt" role="test"/>
   <file name="tests/api/batches.phpt" role="test"/>
   <file name="tests/api/callback_hashers.phpt" role="test"/>
   <file name="tests/api/clone_compare_and_dump.phpt" role="test"/>
   <file name="tests/api/different_rings_look_different.phpt" role="test"/>
   <file name="tests/api/distribution_and_diff.phpt" role="test"/>
   <file name="tests/api/find_tallies_in_count.phpt" role="test"/>
   <file name="tests/api/servers_in_every_form.phpt" role="test"/>
   <file name="tests/api/settings_and_phpinfo.phpt" role="test"/>
   <file name="tests/api/wrong_argument_types_are_refused.phpt" role="test"/>
   <file name="tests/cli/balance.phpt" role="test"/>
   <file name="tests/cli/diff.phpt" role="test"/>
   <file name="tests/cli/identify.phpt" role="test"/>
   <file name="tests/cli/key_files_as_editors_save_them.phpt" role="test"/>
   <file name="tests/cli/lookup.phpt" role="test"/>
   <file name="tests/cli/usage.phpt" role="test"/>
   <file name="tests/core/check.h" role="test"/>
   <file name="tests/core/export_vectors.inc" role="test"/>
   <file name="tests/core/host.c" role="test"/>
   <file name="tests/core/kernels.c" role="test"/>
   <file name="tests/core/vectors.c" role="test"/>
   <file name="tests/docs/examples_print_what_the_manual_shows.phpt" role="test"/>
   <file name="tests/docs/links_layouts_and_methods.phpt" role="test"/>
   <file name="tests/docs/shard_example.phpt" role="test"/>
   <file name="tests/fleet/a_diff_lists_its_flows_only_when_asked.phpt" role="test"/>
   <file name="tests/fleet/bad_zones_and_loads.phpt" role="test"/>
   <file name="tests/fleet/exact_flows_match_counted_ones.phpt" role="test"/>
   <file name="tests/fleet/rendezvous_matches_the_model.phpt" role="test"/>
   <file name="tests/fleet/zones_and_bounds_match_the_model.phpt" role="test"/>
   <file name="tests/flexihash/bad_input.phpt" role="test"/>
   <file name="tests/flexihash/fast_path.phpt" role="test"/>
   <file name="tests/flexihash/loose_types.phpt" role="test"/>
   <file name="tests/flexihash/random_programs_match_the_model.phpt" role="test"/>
   <file name="tests/flexihash/serialized_form.phpt" role="test"/>
   <file name="tests/flexihash/signatures_and_messages.phpt" role="test"/>
   <file name="tests/flexihash/stored_rings_open_in_every_version.phpt" role="test"/>
   <file name="tests/flexihash/subclasses.phpt" role="test"/>
   <file name="tests/fuzz/fleet.c" role="test"/>
   <file name="tests/fuzz/fuzz.h" role="test"/>
   <file name="tests/fuzz/label.c" role="test"/>
   <file name="tests/fuzz/label.dict" role="test"/>
   <file name="tests/fuzz/model.h" role="test"/>
   <file name="tests/fuzz/ring.c" role="test"/>
   <file name="tests/fuzz/seeded.c" role="test"/>
   <file name="tests/fuzz/serverlist.c" role="test"/>
   <file name="tests/fuzz/serverlist.dict" role="test"/>
   <file name="tests/fuzz/unserialize.inc" role="test"/>
   <file name="tests/live/composer_project.phpt" role="test"/>
   <file name="tests/live/failover_example.phpt" role="test"/>
   <file name="tests/live/nginx.phpt" role="test"/>
   <file name="tests/live/other_serializers.phpt" role="test"/>
   <file name="tests/live/pecl_memcache.phpt" role="test"/>
   <file name="tests/live/php_fpm.phpt" role="test"/>
   <file name="tests/live/php_memcached.phpt" role="test"/>
   <file name="tests/live/phpunit_mocks.phpt" role="test"/>
   <file name="tests/live/predis.phpt" role="test"/>
   <file name="tests/live/progress_on_a_terminal.phpt" role="test"/>
   <file name="tests/live/redis_array.phpt" role="test"/>
   <file name="tests/live/twemproxy.phpt" role="test"/>
   <file name="tests/loading/cached_code_assumes_nothing_of_a_global_name.phpt" role="test"/>
   <file name="tests/loading/dl.phpt" role="test"/>
   <file name="tests/loading/the_library_may_be_required.phpt" role="test"/>
   <file name="tests/names/global_names_are_a_last_resort.phpt" role="test"/>
   <file name="tests/names/the_application_wins.phpt" role="test"/>
   <file name="tests/placement/classic_vectors.phpt" role="test"/>
   <file name="tests/placement/flexihash_vectors.phpt" role="test"/>
   <file name="tests/placement/hash_tags.phpt" role="test"/>
   <file name="tests/placement/hashers_match_php.phpt" role="test"/>
   <file name="tests/placement/hashers_vectors.phpt" role="test"/>
   <file name="tests/placement/ketama_vectors.phpt" role="test"/>
   <file name="tests/placement/labels_of_any_shape.phpt" role="test"/>
   <file name="tests/placement/memcache_vectors.phpt" role="test"/>
   <file name="tests/placement/memcached_consistent_vectors.phpt" role="test"/>
   <file name="tests/placement/memcached_ketama_vectors.phpt" role="test"/>
   <file name="tests/placement/nginx_vectors.phpt" role="test"/>
   <file name="tests/placement/peers_own_limits_do_not_apply.phpt" role="test"/>
   <file name="tests/placement/peers_refuse_what_they_cannot_place.phpt" role="test"/>
   <file name="tests/placement/predis_hashring_vectors.phpt" role="test"/>
   <file name="tests/placement/predis_ketama_vectors.phpt" role="test"/>
   <file name="tests/placement/redisarray_vectors.phpt" role="test"/>
   <file name="tests/placement/rendezvous_vectors.phpt" role="test"/>
   <file name="tests/placement/standard_vectors.phpt" role="test"/>
   <file name="tests/placement/twemproxy_on_equal_points.phpt" role="test"/>
   <file name="tests/placement/twemproxy_vectors.phpt" role="test"/>
   <file name="tests/ring/a_down_server_hands_its_keys_to_the_next.phpt" role="test"/>
   <file name="tests/ring/a_list_is_a_prefix_of_a_longer_one.phpt" role="test"/>
   <file name="tests/ring/exact_shares_match_a_million_keys.phpt" role="test"/>
   <file name="tests/ring/large_and_clustered_rings_sort_correctly.phpt" role="test"/>
   <file name="tests/ring/points_are_made_late_and_sorted_later.phpt" role="test"/>
   <file name="tests/ring/random_changes_match_the_model.phpt" role="test"/>
   <file name="tests/ring/standard_layout_is_consistent.phpt" role="test"/>
   <file name="tests/safety/a_hasher_calls_back_into_flexihash.phpt" role="test"/>
   <file name="tests/safety/constructor_twice_or_never.phpt" role="test"/>
   <file name="tests/safety/cycles_are_collected.phpt" role="test"/>
   <file name="tests/safety/disabled_classes.phpt" role="test"/>
   <file name="tests/safety/exit_and_shutdown.phpt" role="test"/>
   <file name="tests/safety/fibers.phpt" role="test"/>
   <file name="tests/safety/limits_are_refused_cheaply.phpt" role="test"/>
   <file name="tests/safety/memory_limit_in_a_build.phpt" role="test"/>
   <file name="tests/safety/memory_stays_flat.phpt" role="test"/>
   <file name="tests/safety/php_code_changes_the_ring_mid_call.phpt" role="test"/>
   <file name="tests/serialize/as_a_class_in_php_does.phpt" role="test"/>
   <file name="tests/serialize/damaged_data_is_refused.phpt" role="test"/>
   <file name="tests/serialize/every_layout_round_trips.phpt" role="test"/>
   <file name="tests/serialize/format1.json" role="test"/>
   <file name="tests/serialize/format_1_still_opens.phpt" role="test"/>
   <file name="tests/serialize/opening_a_ring_calls_no_callback.phpt" role="test"/>
   <file name="tests/serialize/subclass_properties_are_kept.phpt" role="test"/>
   <file name="tests/serverlist/ambiguity_is_refused_with_its_place.phpt" role="test"/>
   <file name="tests/serverlist/as_editors_save_it.phpt" role="test"/>
   <file name="tests/serverlist/every_form_of_entry.phpt" role="test"/>
   <file name="tests/support/RingModel.inc" role="test"/>
   <file name="tests/support/command.inc" role="test"/>
   <file name="tests/support/fleet_model.inc" role="test"/>
   <file name="tests/support/flexihash/differential.inc" role="test"/>
   <file name="tests/support/flexihash/library_suite.inc" role="test"/>
   <file name="tests/support/flexihash/model.inc" role="test"/>
   <file name="tests/support/flexihash/model_of.inc" role="test"/>
   <file name="tests/support/flexihash/model_version4.inc" role="test"/>
   <file name="tests/support/flexihash/own_classes.inc" role="test"/>
   <file name="tests/support/flexihash/own_classes_version4.inc" role="test"/>
   <file name="tests/support/flexihash/programs.inc" role="test"/>
   <file name="tests/support/flexihash/step.inc" role="test"/>
   <file name="tests/support/harness.inc" role="test"/>
   <file name="tests/support/live.inc" role="test"/>
   <file name="tests/support/manual.inc" role="test"/>
   <file name="tests/support/no_deepbind.c" role="test"/>
   <file name="tests/support/vectors.inc" role="test"/>
   <file name="tests/threads/request.inc" role="test"/>
   <file name="tests/threads/threads.c" role="test"/>
   <file name="tests/vectors/README.md" role="test"/>
   <file name="tests/vectors/classic.json" role="test"/>
   <file name="tests/vectors/flexihash.json" role="test"/>
   <file name="tests/vectors/hashers.json" role="test"/>
   <file name="tests/vectors/peers/ketama.json" role="test"/>
   <file name="tests/vectors/peers/memcache.json" role="test"/>
   <file name="tests/vectors/peers/memcached-consistent.json" role="test"/>
   <file name="tests/vectors/peers/memcached-ketama.json" role="test"/>
   <file name="tests/vectors/peers/nginx.json" role="test"/>
   <file name="tests/vectors/peers/predis-hashring.json" role="test"/>
   <file name="tests/vectors/peers/predis-ketama.json" role="test"/>
   <file name="tests/vectors/peers/redisarray.json" role="test"/>
   <file name="tests/vectors/peers/twemproxy.json" role="test"/>
   <file name="tests/vectors/rendezvous.json" role="test"/>
   <file name="tests/vectors/standard.json" role="test"/>
  </dir>
 </contents>
 <dependencies>
  <required>
   <php>
    <min>8.1.0</min>
   </php>
   <pearinstaller>
    <min>1.10.0</min>
   </pearinstaller>
  </required>
 </dependencies>
 <providesextension>chash</providesextension>
 <extsrcrelease>
  <filelist>
   <install as="chash" name="bin/chash"/>
  </filelist>
 </extsrcrelease>
</package>
