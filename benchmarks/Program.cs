using System.CommandLine;
using OnOffQp.Benchmarks;

var suites = new Argument<string[]>("suites") { Description = "The suites to run; by default all but quick.", Arity = ArgumentArity.ZeroOrMore };
suites.AcceptOnlyFromAmong([.. Suite.All.Select(suite => suite.Name)]);
var noPeers = new Option<bool>("--no-peers") { Description = "Leave out SCIP and R's leaps." };
var timeLimit = new Option<double?>("--time-limit")
{
    Description = "Seconds for each solve. It sets the limit of convex and field, and can only lower that of the other suites.",
};
timeLimit.Validators.Add(result =>
{
    if (result.Tokens is [var token] && double.TryParse(token.Value, out var seconds) && !(seconds > 0))
        result.AddError("--time-limit must be positive.");
});
var output = new Option<string>("--output")
{
    Description = "The folder for the tables and the chart.",
    DefaultValueFactory = _ => Path.Combine(SharedData.Checkout, "artifacts", "benchmarks"),
};
var only = new Option<string[]>("--only")
{
    Description = "In convex and field, the instances whose names start so. A whole name in field may have any size, as in commit-50.",
    AllowMultipleArgumentsPerToken = true,
};
var seeds = new Option<int[]>("--seeds")
{
    Description = "The seeds of field.",
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => [1],
};
var files = new Option<FileKind>("--files") { Description = "In convex, the models with or without whole variables." };
var backend = new Option<BackendName>("--backend") { Description = "The back end of convex and field." };
var inProcess = new Option<bool>(Runner.InProcessFlag) { Description = "Run the suites in this process, as a profiler needs." };

var (scipFile, scipSeconds) = (new Argument<string>("file"), new Argument<double>("seconds"));
var scip = new Command(Scip.Verb) { scipFile, scipSeconds };
scip.Hidden = true;
scip.SetAction(parsed => Scip.SolveAndPrint(parsed.GetRequiredValue(scipFile), parsed.GetValue(scipSeconds)));

var (watchedName, watchedSeed, watchedSeconds) = (new Argument<string>("name"), new Argument<int>("seed"), new Argument<double>("seconds"));
var verbose = new Option<bool>("--verbose") { Description = "Print the solver's log." };
var watched = new Command(WatchedSolve.Verb, "Solve one field instance or file.") { watchedName, watchedSeed, watchedSeconds, backend, verbose };
watched.SetAction(parsed => WatchedSolve.SolveAndPrint(
    parsed.GetRequiredValue(watchedName),
    parsed.GetValue(watchedSeed),
    WatchedSolve.Options(parsed.GetValue(watchedSeconds), parsed.GetValue(backend), parsed.GetValue(verbose))));

var description = "Measures OnOffQp beside its peers.\n\n" + string.Join('\n', Suite.All.Select(suite => $"{suite.Name,-12}{suite.Title}"));
var root = new RootCommand(description)
{
    suites, noPeers, timeLimit, only, seeds, files, backend, output, inProcess, scip, watched, SoakCommand.Create(),
};
root.SetAction(parsed =>
{
    var settings = new Settings(!parsed.GetValue(noPeers), parsed.GetValue(timeLimit), parsed.GetRequiredValue(output))
    {
        Only = parsed.GetValue(only) is { Length: > 0 } words ? words : [""],
        Seeds = parsed.GetRequiredValue(seeds),
        Files = parsed.GetValue(files),
        Backend = parsed.GetValue(backend),
    };
    var chosen = parsed.GetValue(suites) is { Length: > 0 } names
        ? Array.ConvertAll(names, name => Suite.All.Single(suite => suite.Name == name))
        : Array.FindAll(Suite.All, suite => suite.Name != "quick");
    return (parsed.GetValue(inProcess) ? Runner.RunHere(chosen, settings) : Runner.RunApart(chosen, settings)) ? 0 : 1;
});
return root.Parse(args).Invoke();
