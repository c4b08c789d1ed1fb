using System.Text.Json.Nodes;
using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Output;

/// <summary>What every command reports. What is unknown is null.</summary>
internal sealed record Summary(SolveStatus Status, double? Objective, double? Bound, double? Gap, long Nodes, double Seconds)
{
    /// <summary>The solution's values that are not zero; null without a solution.</summary>
    public (string Name, double Value)[]? Values { get; init; }

    public bool IsRootOnly { get; init; }

    public bool IsAnswer => Values is not null || (IsRootOnly && Bound is { } bound && double.IsFinite(bound));

    /// <summary>JSON has no infinity.</summary>
    public static JsonNode? Json(double? value) => value is { } number && double.IsFinite(number) ? JsonValue.Create(number + 0.0) : null;

    public static JsonObject Json(IEnumerable<(string Name, double Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Name, Json(entry.Value))));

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
            ["values"] = Values is null ? null : Json(Values),
        };
        foreach (var (key, value) in extras ?? [])
            json[key] = value?.DeepClone();
        return json;
    }
}
