<?php

use App\Jobs\Deliver;
use App\Models\User;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Auth;
use Illuminate\Support\Facades\Cache;
use Illuminate\Support\Facades\Route;

Route::get('/login/{name}', function (string $name) {
    Auth::login(User::create(['name' => $name, 'email' => "$name@example.test", 'password' => 'password']));
    return ['user' => $name];
});

Route::get('/logout', function (Request $request) {
    Auth::logout();
    $request->session()->invalidate();
    return ['user' => null];
});

// A page shows what the user's last one stored. Every fifth deletes its cached values.
Route::get('/page/{number}', function (Request $request, int $number) {
    if (!$name = $request->user()?->name) {
        return ['user' => null];
    }
    $seen = [
        'user' => $name,
        'session' => $request->session()->get('page'),
        'value' => Cache::get("page:$name")[0] ?? null,
        'tagged' => Cache::tags(['pages', $name])->get('page')[0] ?? null,
    ];
    $request->session()->put('page', $number);
    if ($number % 5 === 0) {
        Cache::forget("page:$name");
        Cache::tags([$name])->flush();
    } else {
        Cache::put("page:$name", [$number], 600);
        Cache::tags(['pages', $name])->put('page', [$number], 600);
    }
    Deliver::dispatch("$name-$number");
    return $seen;
})->middleware('throttle:100000,1')->block();
