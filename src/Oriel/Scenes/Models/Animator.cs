namespace Oriel;

/// <summary>Poses one object: the animation that plays, the one that it fades from, and what the app has set.</summary>
internal sealed class Animator(Model model)
{
    private readonly ModelPose _faded = new(model);
    private readonly Joint?[] _joints = new Joint?[model.Nodes.Length];
    private readonly float?[] _weights = new float?[model.Morphs.Length];
    private Clip _clip = new(null, 0, 1, true);

    // Null while the fade starts from a pose that stands still.
    private Clip? _before;
    private float _fadeSeconds;
    private float _fraction = 1;

    public ModelPose Pose { get; } = new(model);

    public ModelAnimation? Playing => _clip.Animation;

    public float Speed => _clip.Speed;

    public bool Loops => _clip.Loops;

    /// <summary>Those that the app has given a weight. It allocates.</summary>
    public IEnumerable<(string Name, float Weight)> SetMorphs =>
        model
            .Morphs.Zip(_weights)
            .Where(pair => pair.Second is not null)
            .Select(pair => (pair.First.Name, pair.Second!.Value))
            .Distinct();

    /// <summary>Those that the app has asked for. It allocates.</summary>
    public IEnumerable<(string Name, Joint Joint)> SetJoints =>
        model
            .Nodes.Zip(_joints)
            .Where(pair => pair.Second is not null)
            .Select(pair => (pair.First.Name!, pair.Second!));

    /// <summary>Without a start, it starts in the next frame.</summary>
    public void Play(ModelAnimation? animation, double? startSeconds, float fadeSeconds, float speed, bool loops)
    {
        // A fade that another cuts short goes on from the mix that it had reached, so nothing jumps.
        if (_fraction < 1)
            _faded.MixFrom(Pose, 0);
        _before = _fraction < 1 ? null : _clip;
        _clip = new Clip(animation, startSeconds, speed, loops);
        _fadeSeconds = fadeSeconds;
        _fraction = fadeSeconds > 0 ? 0 : 1;
    }

    public Joint? FindJoint(string name)
    {
        for (int i = 0; i < _joints.Length; i++)
        {
            if (model.Nodes[i].Name == name)
                return _joints[i] ??= new Joint();
        }

        return null;
    }

    /// <summary>Returns false if no target has that name.</summary>
    public bool SetMorph(string name, float? weight)
    {
        bool found = false;
        for (int i = 0; i < _weights.Length; i++)
        {
            if (model.Morphs[i].Name == name)
            {
                _weights[i] = weight;
                found = true;
            }
        }

        return found;
    }

    public void Advance(double timeSeconds)
    {
        double start = _clip.StartSeconds ?? timeSeconds;
        _clip = _clip with { StartSeconds = start };
        _clip.Apply(Pose, timeSeconds);
        if (_fraction < 1)
            _fraction = (float)Math.Clamp((timeSeconds - start) / _fadeSeconds, 0, 1);
        if (_fraction < 1)
        {
            _before?.Apply(_faded, timeSeconds);
            Pose.MixFrom(_faded, _fraction);
        }

        for (int i = 0; i < _weights.Length; i++)
        {
            Pose.Weights[i] = _weights[i] ?? Pose.Weights[i];
        }
        Pose.Compose(_joints);
    }

    private readonly record struct Clip(ModelAnimation? Animation, double? StartSeconds, float Speed, bool Loops)
    {
        public void Apply(ModelPose pose, double timeSeconds)
        {
            pose.Reset();
            if (Animation is not { DurationSeconds: var duration })
                return;
            double played = (timeSeconds - (StartSeconds ?? timeSeconds)) * Speed;
            if (Loops && duration > 0)
            {
                played -= Math.Floor(played / duration) * duration;
            }
            else if (Speed < 0)
            {
                played += duration;
            }
            Animation.Apply(pose, (float)played);
        }
    }
}
