using Oriel.Files;

namespace Oriel.Viewer;

/// <summary>
/// The content that is being shown. It is read again when any of its files is saved, and a failure leaves the last good
/// one.
/// </summary>
internal sealed class Stage : IDisposable
{
    private readonly Notices _notices;
    private readonly IReadOnlyList<int> _sampleCounts;
    private ContentSource _source;
    private WatchedFiles _files = new();
    private float _orbitMetres;

    public Stage(ContentSource source, Notices notices, double startSeconds, IReadOnlyList<int> sampleCounts)
    {
        _source = source;
        _notices = notices;
        _sampleCounts = sampleCounts;
        Content = Read(source, _files, recording: null);
        Playback = new Playback(Content.Environment) { TimeSeconds = startSeconds };
        Controls = new ControlList(Content, _sampleCounts);
        StartOver();
    }

    public Content Content { get; private set; }

    public Playback Playback { get; private set; }

    public ControlList Controls { get; private set; }

    public string[] Examples => _source.Examples;

    public string? Error { get; private set; }

    /// <summary>Rises whenever the head is put at <see cref="Start"/>.</summary>
    public int Visit { get; private set; }

    public Pose Start { get; private set; }

    public Report Describe() =>
        new(Path.GetFileName(_source.Scene), NameOfEnvironment(), Controls, Visit, Start, _orbitMetres)
        {
            Error = Error,
            Space = Content.Scene.Viewer.Space.Name,
            Frame = (Playback.Index, Playback.Count),
        };

    public void GoToStart()
    {
        Content.Scene.Viewer.Space = Content.Scene.Main;
        Content.Scene.Viewer.Origin = Pose.Identity;
        Visit = Visit + 1;
    }

    public void OpenScene(string name) => Open(_source with { Scene = name });

    public void OpenEnvironment(string name) => Open(_source with { Environment = name });

    /// <summary>A recording or a room scan becomes the environment, and anything else the scene.</summary>
    public void OpenDropped(string path)
    {
        if (Directory.Exists(path) || CaptureIndex.IsNamed(path) || RoomFile.IsOne(path))
        {
            OpenEnvironment(path);
        }
        else
        {
            OpenScene(path);
        }
    }

    public void RefreshControls() => Controls = new ControlList(Content, _sampleCounts, Controls);

    /// <summary>Returns whether a file was saved.</summary>
    public bool ReloadIfSaved()
    {
        if (!_files.TakeSave())
            return false;
        var viewer = Content.Scene.Viewer;
        var playback = Playback;
        if (!Replace(_source, isReload: true))
            return true;
        Playback.TimeSeconds = playback.TimeSeconds;
        Playback.Seek(playback.Index, movesTime: false);
        Content.Scene.Viewer.Space = Content.Scene.FindSpace(viewer.Space.Name) ?? Content.Scene.Main;
        Content.Scene.Viewer.Origin = viewer.Origin;
        _notices.Info($"Reloaded {Path.GetFileName(_source.Scene)}");
        return true;
    }

    public void Dispose()
    {
        if (Content.OwnsEnvironment)
            Content.Environment?.Dispose();
    }

    private void Open(ContentSource source)
    {
        if (source.Examples.Length == 0)
        {
            _notices.Warn("This window shows its program's own scene, and opens no other.");
        }
        else if (Replace(source, isReload: false))
        {
            StartOver();
        }
    }

    private void StartOver()
    {
        Start = Content.Scene.Camera.Pose;
        Visit = Visit + 1;
        _orbitMetres = MeasureOrbit();
    }

    private bool Replace(ContentSource source, bool isReload)
    {
        try
        {
            // A broken save may name a file that is yet to come, so what it asked for is watched too.
            var files = isReload ? _files : new WatchedFiles();

            // A recording is not watched, so it is as it was. Opening a long one again would hold up every save.
            var content = Read(
                source,
                files,
                isReload && Directory.Exists(source.Environment) ? Content.Environment : null
            );
            if (content.Environment != Content.Environment)
                Dispose();
            _source = source;
            _files = files;
            Content = content;
            Playback = new Playback(content.Environment);
            Controls = new ControlList(content, _sampleCounts);
            Error = null;
            return true;
        }
        catch (OrielException error)
        {
            _notices.WarnElsewhere(Error = error.Message);
            return false;
        }
    }

    private Content Read(ContentSource source, WatchedFiles files, IEnvironment? recording)
    {
        using var watch = new InputWatch(files.Add);
        return source.Open(source.Scene, source.Environment, recording, _notices);
    }

    private string NameOfEnvironment() =>
        _source.Environment is { } name
            ? Path.GetFileName(Path.TrimEndingDirectorySeparator(name))
            : Content.Environment switch
            {
                null => "none",
                SimulatedRoom => "simulated",
                _ => "given",
            };

    /// <summary>An orbit goes round the point ahead that is as far away as the middle object.</summary>
    private float MeasureOrbit()
    {
        float[] depths =
        [
            .. Content
                .Scene.Main.Objects.Where(thing => thing is { Model.Bounds.IsEmpty: false })
                .Select(thing => -Start.Inverse.Transform(Vector3.Transform(thing.Model.Bounds.Centre, thing.Matrix)).Z)
                .Where(metres => metres > 0.02f)
                .Order(),
        ];
        return depths.Length == 0 ? 3 : depths[depths.Length / 2];
    }
}
