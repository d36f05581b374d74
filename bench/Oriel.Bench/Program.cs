using Oriel.Bench;
using Oriel.Displays;

// Each table has the name of its marker in docs/performance.md. Tables run in this order.
const string ThreeTable = "three";
const string TuningTable = "occlusion-tuning";
List<string> scenes = [];
(string Name, Action<Bench> Run)[] tables =
[
    (ThreeTable, bench => ThreeJsComparison.Table(bench, scenes)),
    ("cpu", CpuTime.Table),
    ("scaling", Scaling.Table),
    ("memory", MemoryLeaks.Table),
    ("start-up", StartUp.Table),
    ("traffic", Audit.Traffic),
    ("best-practices", Audit.BestPractices),
    ("examples", ExampleCosts.Table),
    ("culling", PortalCulling.Table),
    ("cuts", SeeThroughCosts.Table),
    ("occlusion", bench => OcclusionScore.Table(bench, forTuning: false)),
    ("flicker", RecordedFlicker.Table),
    ("occlusion-costs", OcclusionCosts.Table),
    ("grading", GradingStages.Table),
    ("avatars", AvatarCosts.Table),
    ("biases", CustomDepthBias.Table),
    ("pacing", Latency.Table),
    (TuningTable, bench => OcclusionScore.Table(bench, forTuning: true)),
];
string[] tableNames = [.. tables.Select(table => table.Name)];

var arguments = Arguments.Parse(args, tableNames);
if (arguments is null)
    return Fail($"usage: {Arguments.Usage}\ntables: {string.Join(' ', tableNames)}");
scenes.AddRange(arguments.Scenes);

// With no table named, --scene runs only the comparison with three.js. Otherwise every published table runs.
var chosen = arguments.Tables;
if (chosen.Count == 0)
    chosen = scenes.Count > 0 ? [ThreeTable] : [.. tableNames.Where(name => name != TuningTable)];

try
{
    using var device = new GraphicsDevice();
    var report = new Report();
    report.SetFigure("machine", $"{device.Name} with {Environment.ProcessorCount} CPU cores");
    Console.WriteLine($"{device.Name}; {Environment.ProcessorCount} cores");

    foreach (var (name, run) in tables.Where(table => chosen.Contains(table.Name)))
    {
        Console.WriteLine($"\n{name}\n");
        run(new Bench(device, report, name, arguments.EyeSize));
        if (arguments.WritesDocs)
            report.WriteDocs();
    }

    return 0;
}
catch (Oriel.OrielException error)
{
    return Fail(error.Message);
}

static int Fail(string message)
{
    Console.Error.WriteLine(message);
    return 1;
}
