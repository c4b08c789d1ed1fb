using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Samples.Books;

/// <summary>This process as an Orleans silo: a cluster of its own, or with <paramref name="Redis"/> a member of the one listed there.</summary>
public sealed record SiloSettings(string? Redis, IPEndPoint Listen, int Threads)
{
    private const string Cluster = "onoffqp-book";

    public async Task<ConnectionMultiplexer> ConnectToRedis()
    {
        var options = ConfigurationOptions.Parse(Redis ?? throw new InvalidDataException("A worker needs --redis."));
        try
        {
            return await ConnectionMultiplexer.ConnectAsync(options);
        }
        catch (RedisConnectionException fault)
        {
            throw new IOException($"--redis: cannot connect to {options.ToString(includePassword: false)} ({fault.FailureType}).", fault);
        }
    }

    /// <summary>Starts the silo, which waits <paramref name="patience"/> for the answer to a call.</summary>
    public async Task<IHost> Start(TimeSpan patience, CancellationToken stop)
    {
        var port = Bind();
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.SetMinimumLevel(LogLevel.Error).AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Services.AddSingleton(this);
        builder.UseOrleans(silo =>
        {
            if (Redis is null)
                silo.UseDevelopmentClustering(new IPEndPoint(Listen.Address, port));
            else
                silo.UseRedisClustering(options => options.ConfigurationOptions = ConfigurationOptions.Parse(Redis));
            silo.ConfigureEndpoints(Listen.Address, port, gatewayPort: 0)
                .Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = Cluster)
                .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = patience)
                // A silo cannot join while a killed one still looks alive, which it does for three of these periods.
                .Configure<ClusterMembershipOptions>(options => options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5));
        });
        if (Redis is not null)
            Console.WriteLine($"Joining the cluster from {new IPEndPoint(Listen.Address, port)}");
        var host = builder.Build();
        await host.StartAsync(stop);
        return host;
    }

    /// <summary>Finds a free port in place of port 0, which Orleans does not take, and fails early on an address that cannot be used.</summary>
    private int Bind()
    {
        try
        {
            using var listener = new TcpListener(Listen);
            listener.Start();
            return ((IPEndPoint)listener.LocalEndpoint).Port;
        }
        catch (SocketException fault)
        {
            throw new IOException($"--listen {Listen}: {fault.Message}.", fault);
        }
    }
}
