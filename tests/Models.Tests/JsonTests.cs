using System.Text.Json;
using System.Text.Json.Nodes;

namespace OnOffQp.Tests;

/// <summary>Results as text, as JSON, and as the start of a later solve.</summary>
public partial class JsonTests
{
    private static readonly SolveOptions Stop = new() { TimeLimit = TimeSpan.Zero };

    private static string Sample => File.ReadAllText(Path.Combine(SharedFolder.Checkout, "tests", "Models.Tests", "Saved", "result-1.json"));

    [Fact]
    public void A_result_is_written_as_the_sample_of_its_version()
    {
        var result = new Plan().Solve(Close.Exact);
        Assert.Equal(result.ToJson(), JsonSerializer.Serialize(result));
        Assert.Equal(result.ToJson(), JsonSerializer.Serialize<SolveResult>(result));
        Assert.Equal(Leaves(JsonNode.Parse(Sample)), Leaves(JsonNode.Parse(result.ToJson())));
    }

    [Fact]
    public void A_part_of_a_result_is_written_by_itself()
    {
        var (result, upper) = (new Plan().Solve(Close.Exact), new JsonSerializerOptions { DictionaryKeyPolicy = JsonNamingPolicy.SnakeCaseUpper });
        Assert.Equal("""{"coal":{"0":true,"1":true},"gas":{"0":false,"1":true}}""", JsonSerializer.Serialize(result.On));
        Assert.Equal("""{"Name":"Open","Slack":null,"Price":0}""", JsonSerializer.Serialize(result.Open));
        var few = new Sketch(m => m.Norm - m.W["a"] + (m.On.Sum() / 8)).Solve();
        Assert.Equal("""{"A":true,"B":false,"C":false,"D":false}""", JsonSerializer.Serialize(few.On, upper));
    }

    [Fact]
    public void The_sample_is_read_as_a_start_by_key()
    {
        var result = new Plan { Plants = [new("new", 1), .. new Plan().Plants.Reverse()] }.Solve(Stop, Plan.StartingPoint.FromJson(Sample));
        Close.To([0, 0, 0, 3, 2, 3], result.Power.Values);
    }

    [Fact]
    public void A_naming_policy_is_followed_and_read_back()
    {
        var json = JsonSerializer.Serialize(new Plan().Solve(Close.Exact), JsonSerializerOptions.Web);
        Assert.Equal("Optimal", (string?)JsonNode.Parse(json)!["status"]);
        Close.To(25, new Plan().Solve(Stop, Plan.StartingPoint.FromJson(json)).Objective);
    }

    [Fact]
    public void A_result_without_a_solution_is_written_with_its_reason()
    {
        var json = JsonSerializer.Serialize(new Plan { Demand = [2, 30] }.Solve());
        var (node, unbounded) = (JsonNode.Parse(json)!, JsonNode.Parse(JsonSerializer.Serialize(new Plain(m => m.X[1]).Solve()))!);
        Assert.Equal(("Infeasible", null, null), ((string?)node["Status"], node["Objective"], node["Power"]));
        Assert.Equal("""{"Member":"Power","Kind":"Maximum","Keys":["coal,1","gas,1"]}""", node["Conflict"]![1]!.ToJsonString());
        Assert.Equal(("Unbounded", "X[1]"), ((string?)unbounded["Status"], (string?)unbounded["RunawayVariable"]));
        Close.To(25, new Plan().Solve(Close.Exact, Plan.StartingPoint.FromJson(json)).Objective);
    }

    [Theory]
    [InlineData("{", "not JSON")]
    [InlineData("[1]", "no \"format-version\"")]
    [InlineData("""{"format-version":2}""", "format-version 2, but this release reads 1")]
    [InlineData("""{"format-version":1,"Power":{"coal":3}}""", "Power does not hold a value for each key of Plants × Hours")]
    public void Other_text_is_refused(string json, string phrase) =>
        Close.Refused(() => new Plan().Solve(start: Plan.StartingPoint.FromJson(json)), phrase);

    [Fact]
    public void Options_go_there_and_back()
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(3), Relaxation = Relaxation.Hull, Split = Split.Paper, Threads = 2 };
        var json = JsonSerializer.Serialize(options with { Log = Console.WriteLine, Progress = new Progress<SolveProgress>() });
        Assert.Contains("\"Relaxation\":\"Hull\"", json, StringComparison.Ordinal);
        Assert.Equal(options, JsonSerializer.Deserialize<SolveOptions>(json));
        Assert.Contains("Managed", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<SolveOptions>("""{"Backend":"x"}""")).Message);
    }

    [Fact]
    public void Any_expression_has_a_value_while_the_variables_are_the_same()
    {
        var model = new Plan();
        var result = model.Solve(Close.Exact);
        Close.To([8, 3, 22], [result.Value(model.Power.Sum()), result.Value(model.Power.Max()), result.Value(model.Losses)]);
        model.Plants = [new("new", 1), .. model.Plants];
        Close.Refused(() => result.Value(model.Power.Sum()), "other variables than the model that was solved");
        Close.To([2, 6], result.Value(m => m.Power.ColumnSums()));
    }

    [Fact]
    public void A_result_reads_as_a_summary() => Assert.Equal(
        ["On: 3 of 4 on: [coal,0], [coal,1], [gas,1]", "Power: 3 of 4 not 0: [coal,0] 2, [coal,1] 3, [gas,1] 3"],
        new Plan().Solve(Close.Exact).ToString().Split(Environment.NewLine)[1..]);

    [Fact]
    public void A_count_that_is_met_by_idle_switches_names_them()
    {
        Sketch.Result At(int least) =>
            new Sketch(m => m.Norm - m.W.Dot(m.Gain), m => [m.On.Sum() >= least]) { Gain = [3, 1, -1, 0] }.Solve(Close.Exact);
        Assert.EndsWith("only with 1 on at zero: On[d].", Assert.Single(At(4).Warnings), StringComparison.Ordinal);
        Assert.EndsWith("or MinSize.", Assert.Single(At(3).Warnings), StringComparison.Ordinal);
    }

    /// <summary>The path and value of each entry, but for those that change from run to run.</summary>
    private static IEnumerable<string> Leaves(JsonNode? node, string path = "") => node switch
    {
        _ when path is "/Elapsed" or "/Statistics" or "/Nodes" => [path],
        JsonObject members => members.SelectMany(member => Leaves(member.Value, $"{path}/{member.Key}")),
        JsonArray items => items.SelectMany(item => Leaves(item, $"{path}/")).Prepend(path),
        _ => [$"{path}: {(node?.GetValueKind() == JsonValueKind.Number ? Math.Round((double)node, 4) + 0.0 : node)}"],
    };

    private sealed record Plant(string Name, double Least);

    [Model]
    private sealed partial class Plan
    {
        [Index] public Plant[] Plants { get; set; } = [new("coal", 1), new("gas", 2.5)];
        [Index] public int Hours => Demand.Length;
        [Data(nameof(Hours))] public double[] Demand { get; init; } = [2, 6];
        [Binary(nameof(Plants), nameof(Hours))] public partial Variables On { get; }
        [OnOff(nameof(On), MinWhenOn = nameof(Plant.Least), MaxWhenOn = 5)] public partial Variables Power { get; }
        [DiagonalBlock(nameof(Power))] public partial Quadratic Losses { get; }
        [Minimize] Quadratic Cost => Losses + On.Sum();
        [Constraint] Constraints Balance => Power.ColumnSums() == Demand;
        [Constraint] Constraint Open => Power.Sum() <= double.PositiveInfinity;
    }
}
