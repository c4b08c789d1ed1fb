using Samples;

// A mass that starts at rest, five metres from where it should be.
var result = new Control
{
    Steps = 12,
    States = ["position", "speed"],
    A = new[,] { { 1, 0.5 }, { 0, 1 } },
    B = [0.125, 0.5],
    Initial = [5, 0],
    StateWeight = [1, 0.2],
    ThrustWeight = 1,
    SetupCost = 1.5,
}.Solve();

Console.WriteLine(result);
foreach (var (step, thrust) in result.Thrust)
    Console.WriteLine($"  {step,2}  {(result.Fires[step] ? $"{thrust:+0.00;-0.00}" : "coast")}  position {result.State[step, "position"],5:0.00}");
