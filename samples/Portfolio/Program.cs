using System.Globalization;
using OnOffQp;
using Samples;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var (maxHoldings, targetReturn) = (8, args.Length == 0 ? 0.003 : 0);
if (args.Length > 3
    || (args.Length > 1 && !int.TryParse(args[1], out maxHoldings))
    || (args.Length > 2 && !double.TryParse(args[2], NumberStyles.Float, null, out targetReturn)))
{
    Console.Error.WriteLine("usage: Portfolio [OR-LIBRARY-FILE [MAX-HOLDINGS [RETURN-FLOOR]]]");
    return 2;
}

try
{
    var market = args.Length == 0 ? Market.Seeded(size: 60, seed: 1) : Market.Read(args[0]);
    var result = new Portfolio
    {
        Assets = market.Assets,
        Covariance = market.Covariance,
        Mean = market.Mean,
        TargetReturn = targetReturn,
        MaxHoldings = maxHoldings,
    }.Solve();

    Console.WriteLine($"{result.Status}: at most {maxHoldings} of {market.Assets.Length} assets, return at least {targetReturn:0.###%}");
    if (!result.HasSolution)
    {
        Console.WriteLine($"These cannot hold together: {result.Conflict}");
        return 1;
    }

    foreach (var asset in market.Assets)
    {
        if (result.Held[asset])
            Console.WriteLine($"  {asset,-8}{result.Weight[asset],7:0.00%}");
    }

    Console.WriteLine($"Return {targetReturn + result.Return.Slack:0.000%}, risk {Math.Sqrt(result.Risk):0.000%} (variance {result.Risk:G6})");
    Console.WriteLine($"Proven gap {result.Gap:0.0000%} after {result.Nodes} nodes");
    return 0;
}
catch (Exception fault) when (fault is ModelException or FormatException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(fault.Message);
    return 2;
}
