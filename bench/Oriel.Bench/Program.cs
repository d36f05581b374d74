using Oriel.Bench;
using Oriel.Displays;

// Prints the tables of docs/performance.md. Name some to run only those.
(string Name, Action<Bench> Run)[] tables =
[
    ("examples", Costs.Examples), ("culling", Costs.Culling), ("cuts", Costs.Cuts), ("grading", GradingPlaces.Table), ("pacing", Latency.Table),
    ("avatars", Avatars.Costs), ("biases", Avatars.Biases), ("occlusion", bench => OcclusionScore.Table(bench, forTuning: false)),
    ("occlusion-costs", OcclusionInUse.Costs), ("flicker", OcclusionInUse.Flicker), ("occlusion-tuning", bench => OcclusionScore.Table(bench, forTuning: true)),
];
using var device = new GraphicsDevice();
Console.WriteLine($"{device.Name}; {Environment.ProcessorCount} cores");
foreach (var (name, run) in tables.Where(table => args.Length == 0 || args.Contains(table.Name)))
{
    Console.WriteLine($"\n{name}\n");
    run(new Bench(device));
}
