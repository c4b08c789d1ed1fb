using System.CommandLine;
using OnOffQp.Benchmarks;

var suites = new Argument<string[]>("suites") { Description = "The suites to run; by default all but quick.", Arity = ArgumentArity.ZeroOrMore };
suites.AcceptOnlyFromAmong([.. Suite.All.Select(suite => suite.Name)]);
var noPeers = new Option<bool>("--no-peers") { Description = "Leave out SCIP and R's leaps." };
var timeLimit = new Option<double?>("--time-limit") { Description = "Seconds that no single solve may exceed, where its suite would allow more." };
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
var inProcess = new Option<bool>(Runner.InProcessFlag) { Description = "Run the suites in this process, as a profiler needs." };

var (scipFile, scipSeconds) = (new Argument<string>("file"), new Argument<double>("seconds"));
var scip = new Command(Scip.Verb) { scipFile, scipSeconds };
scip.Hidden = true;
scip.SetAction(parsed => Scip.SolveAndPrint(parsed.GetRequiredValue(scipFile), parsed.GetValue(scipSeconds)));

var description = "Measures OnOffQp beside its peers.\n\n" + string.Join('\n', Suite.All.Select(suite => $"{suite.Name,-12}{suite.Title}"));
var root = new RootCommand(description) { suites, noPeers, timeLimit, output, inProcess, scip, SoakCommand.Create() };
root.SetAction(parsed =>
{
    var settings = new Settings(!parsed.GetValue(noPeers), parsed.GetValue(timeLimit), parsed.GetRequiredValue(output));
    var chosen = parsed.GetValue(suites) is { Length: > 0 } names
        ? Array.ConvertAll(names, name => Suite.All.Single(suite => suite.Name == name))
        : Array.FindAll(Suite.All, suite => suite.Name != "quick");
    return (parsed.GetValue(inProcess) ? Runner.RunHere(chosen, settings) : Runner.RunApart(chosen, settings)) ? 0 : 1;
});
return root.Parse(args).Invoke();
