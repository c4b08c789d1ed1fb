using System.Text.Json.Nodes;

namespace OnOffQp.Cli.Output;

/// <summary>What every command reports. What is unknown is null.</summary>
internal sealed record Summary(SolveStatus Status, double? Objective, double? Bound, double? Gap, long Nodes, double Seconds)
{
    /// <summary>The solution's values that are not zero; null without a solution.</summary>
    public (string Name, double Value)[]? Values { get; init; }

    public bool IsRootOnly { get; init; }

    public bool IsAnswer => Values is not null || (IsRootOnly && Bound is { } bound && double.IsFinite(bound));

    public static Summary Of(SolveResult result, Session session) =>
        new(result.Status, result.Objective, result.Bound, result.Gap, result.Nodes, session.Seconds) { IsRootOnly = session.Options.RootOnly };

    /// <summary>JSON has no infinity.</summary>
    public static JsonNode? Json(double? value) => value is { } number && double.IsFinite(number) ? JsonValue.Create(number + 0.0) : null;

    /// <summary>This solve as the last of a series, which is only as well proven as its weakest member.</summary>
    public Summary For(IReadOnlyList<Summary> series, Session session) => this with
    {
        Status = session.Cancellation.IsCancellationRequested
            ? SolveStatus.Cancelled
            : series.FirstOrDefault(solve => solve.Status != SolveStatus.Optimal)?.Status ?? Status,
        Nodes = series.Sum(solve => solve.Nodes),
        Seconds = session.Seconds,
    };

    public JsonObject ToJson(JsonObject? extras = null)
    {
        var json = new JsonObject
        {
            ["status"] = Wording.Word(Status),
            ["objective"] = Json(Objective),
            ["bound"] = Json(Bound),
            ["gap"] = Json(Gap),
            ["nodes"] = Nodes,
            ["seconds"] = Math.Round(Seconds, 6),
            ["values"] = Values is null ? null : new JsonObject(Values.Select(entry => KeyValuePair.Create(entry.Name, Json(entry.Value)))),
        };
        foreach (var (key, value) in extras ?? [])
            json[key] = value?.DeepClone();
        return json;
    }
}
