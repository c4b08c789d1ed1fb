using System.Text.Json;
using System.Text.Json.Serialization;
using OnOffQp.Building;
using OnOffQp.Data;

namespace OnOffQp.Results;

/// <summary>
/// The stored form of a result: an object with a key for each property. As in C#, a model's member hides a property of its name.
/// A number that is not finite is null.
/// </summary>
internal sealed class ResultWriter(Utf8JsonWriter writer, JsonNamingPolicy? naming)
{
    private readonly HashSet<string> members = [];

    public void Write(SolveResult result)
    {
        var solution = result.Solution;
        string[] valued = solution is null ? [] : [.. solution.Model.Layout.Families.Keys.Union(solution.Model.Formulation.Reported.Keys)];
        string[] ruled = solution is null ? [] : [.. solution.Model.Formulation.Rules.Keys];
        members.UnionWith(valued.Concat(ruled));

        writer.WriteStartObject();
        writer.WriteNumber(SavedValues.VersionKey, SavedValues.Version);
        WriteOutcome(result);
        foreach (var name in valued)
        {
            WriteName(name);
            WriteValues(solution!.ShapeOf(name), 0, 0, solution.NumbersOf(name), solution.IsSwitch(name));
        }

        foreach (var name in ruled)
        {
            WriteName(name);
            if (solution!.Model.Formulation.Rules[name] is [{ Keys: [] }])
                WriteRule(solution.Constraint(name)!);
            else
                WriteArray(solution.Constraints(name), WriteRule);
        }

        writer.WriteEndObject();
    }

    public void WriteValues(IKeyedValues values) => WriteValues(values.Shape, 0, 0, values.Numbers, values.AreSwitches);

    public void WriteRule(ConstraintValue rule) => WriteObject(
        (nameof(rule.Name), () => writer.WriteStringValue(rule.Name)),
        (nameof(rule.Slack), () => WriteNumber(rule.Slack)),
        (nameof(rule.Price), () => WriteNumber(rule.Price)));

    private void WriteOutcome(SolveResult result)
    {
        (string Name, Action Write)[] properties =
        [
            (nameof(result.Status), () => writer.WriteStringValue(result.Status.ToString())),
            (nameof(result.HasSolution), () => writer.WriteBooleanValue(result.HasSolution)),
            (nameof(result.Objective), () => WriteNumber(result.Objective)),
            (nameof(result.Bound), () => WriteNumber(result.Bound)),
            (nameof(result.Gap), () => WriteNumber(result.Gap)),
            (nameof(result.Nodes), () => writer.WriteNumberValue(result.Nodes)),
            (nameof(result.Elapsed), () => writer.WriteStringValue(result.Elapsed.ToString("c", null))),
            (nameof(result.Statistics), () => JsonSerializer.Serialize(
                writer, result.Statistics, new StatisticsContext(new() { PropertyNamingPolicy = naming }).SolveStatistics)),
            (nameof(result.Warnings), () => WriteArray(result.Warnings, writer.WriteStringValue)),
            (nameof(result.Conflict), () => WriteArray(result.Conflict, WriteConflict)),
            (nameof(result.RunawayVariable), () => writer.WriteStringValue(result.RunawayVariable)),
        ];
        foreach (var (name, write) in properties.Where(property => !members.Contains(property.Name)))
        {
            WriteName(name);
            write();
        }
    }

    /// <summary>An object for each index set, whose keys are the short names.</summary>
    private void WriteValues(Shape shape, int axis, int entry, double[] values, bool areSwitches)
    {
        if (axis < shape.Rank)
        {
            writer.WriteStartObject();
            foreach (var (position, key) in shape.Sets[axis].KeyNames.Index())
            {
                writer.WritePropertyName(key);
                WriteValues(shape, axis + 1, (entry * shape.Sets[axis].Count) + position, values, areSwitches);
            }

            writer.WriteEndObject();
        }
        else if (areSwitches)
        {
            writer.WriteBooleanValue(values[entry] > 0.5);
        }
        else
        {
            WriteNumber(values[entry]);
        }
    }

    private void WriteConflict(ConflictingRule rule) => WriteObject(
        (nameof(rule.Member), () => writer.WriteStringValue(rule.Member)),
        (nameof(rule.Kind), () => writer.WriteStringValue(rule.Kind.ToString())),
        (nameof(rule.Keys), () => WriteArray(rule.Keys, writer.WriteStringValue)));

    private void WriteObject(params ReadOnlySpan<(string Name, Action Write)> properties)
    {
        writer.WriteStartObject();
        foreach (var (name, write) in properties)
        {
            WriteName(name);
            write();
        }

        writer.WriteEndObject();
    }

    private void WriteArray<T>(IEnumerable<T> items, Action<T> write)
    {
        writer.WriteStartArray();
        foreach (var item in items)
            write(item);
        writer.WriteEndArray();
    }

    private void WriteName(string name) => writer.WritePropertyName(naming?.ConvertName(name) ?? name);

    private void WriteNumber(double? value)
    {
        if (value is { } number && double.IsFinite(number))
            writer.WriteNumberValue(number);
        else
            writer.WriteNullValue();
    }
}

[JsonSerializable(typeof(SolveStatistics))]
internal sealed partial class StatisticsContext : JsonSerializerContext;
