using System.CommandLine;
using System.Net;
using Microsoft.Extensions.Hosting;
using Samples.Books;
using StackExchange.Redis;

var market = new Option<string>("--market") { Description = "A JSON file of the rules, factor model and benchmark." };
var accounts = new Option<string>("--accounts") { Description = "A CSV file of account,asset,value." };
var seeded = new Option<int?>("--seeded") { Description = "The number of made-up accounts, if no files are given. [default: 1000]" };
var name = new Option<string>("--name") { Description = "Names the results. A run resumes those of its name.", DefaultValueFactory = _ => "book" };
var output = new Option<string>("--output") { Description = "The folder for the results.", DefaultValueFactory = _ => "artifacts/book" };
var timeLimit = new Option<double>("--time-limit") { Description = "Seconds for each account.", DefaultValueFactory = _ => 5 };
var redis = new Option<string>("--redis") { Description = "The Redis that lists the workers and keeps the results.", Recursive = true };
var listen = new Option<string>("--listen")
{
    Description = "The IP address, and perhaps port, at which the others reach this process.",
    DefaultValueFactory = _ => "127.0.0.1",
    Recursive = true,
};
var threads = new Option<int>("--threads")
{
    Description = "How many accounts this process solves at once.",
    DefaultValueFactory = _ => Environment.ProcessorCount,
    Recursive = true,
};
var worker = new Command("worker", "Joins the cluster in Redis, and solves accounts for any run until it is stopped.");
var root = new RootCommand("Rebalances a book of accounts.") { market, accounts, seeded, name, output, timeLimit, redis, listen, threads, worker };

root.SetAction((given, stop) =>
{
    var (runName, seconds, silo) = (given.GetRequiredValue(name), given.GetValue(timeLimit), ReadSilo(given));
    Require(runName != "" && runName.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.'), "--name takes letters, digits, '-', '_' and '.'.");
    Require(given.GetRequiredValue(output) != "", "--output must name a folder.");
    Require(seconds is > 0 and <= 86_400, "--time-limit must be above 0 and at most 86400.");
    Require(silo.Threads > 0 || silo.Redis is not null, "--threads 0 leaves the solving to workers, which needs --redis.");
    var book = (given.GetValue(market), given.GetValue(accounts), given.GetValue(seeded)) switch
    {
        (null, null, var count and (null or > 0)) => SeededBook.Of(count ?? 1000),
        ({ Length: > 0 } marketPath, { Length: > 0 } accountsPath, null) => Book.Read(marketPath, accountsPath),
        _ => throw new InvalidDataException("Give both --market and --accounts, or else a --seeded of 1 or more."),
    };
    return new BookRun(book, runName, given.GetRequiredValue(output), TimeSpan.FromSeconds(seconds), silo).Run(Console.Out, stop);
});

worker.SetAction(async (given, stop) =>
{
    var silo = ReadSilo(given);
    Require(silo.Threads > 0, "A worker needs --threads of 1 or more.");
    Require(root.Options.All(option => option.Recursive || given.GetResult(option) is null or { Implicit: true }),
        "A worker takes only --redis, --listen and --threads.");

    // Orleans would go on trying a Redis that is not there.
    (await silo.ConnectToRedis()).Dispose();
    using var host = await silo.Start(patience: TimeSpan.FromSeconds(30), stop);
    Console.WriteLine($"Worker {Environment.ProcessId} has joined, with threads {silo.Threads}");
    await host.WaitForShutdownAsync(stop);
});

try
{
    var parsed = root.Parse(args);
    var code = await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
    return parsed.Errors.Count > 0 ? BookRun.Refused : code;
}
catch (OperationCanceledException)
{
    Console.WriteLine("Stopped while joining the cluster.");
    return BookRun.Unfinished;
}
catch (Exception fault)
    when (fault is InvalidDataException or IOException or UnauthorizedAccessException or RedisException or TimeoutException or OrleansException)
{
    Console.Error.WriteLine($"error: {(fault is RedisException or RedisTimeoutException ? "--redis: " : "")}{fault.Message}");
    return BookRun.Refused;
}

SiloSettings ReadSilo(ParseResult given)
{
    var text = given.GetRequiredValue(listen);
    if (!IPEndPoint.TryParse(text, out var endpoint) || endpoint.Address.Equals(IPAddress.Any) || endpoint.Address.Equals(IPAddress.IPv6Any))
        throw new InvalidDataException($"--listen takes one IP address of this machine, as in 127.0.0.1 or 127.0.0.1:11111, not '{text}'.");
    Require(given.GetValue(threads) is >= 0 and <= 1024, "--threads must be from 0 to 1024.");
    try
    {
        Require(given.GetValue(redis) is not { } server || ConfigurationOptions.Parse(server).EndPoints.Count > 0, "--redis names no server.");
    }
    catch (ArgumentException fault)
    {
        throw new InvalidDataException($"--redis: {fault.Message}", fault);
    }
    return new(given.GetValue(redis), endpoint, given.GetValue(threads));
}

static void Require(bool holds, string message)
{
    if (!holds)
        throw new InvalidDataException(message);
}
