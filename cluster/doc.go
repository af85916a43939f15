// Package cluster shares one search among processes, on any number of machines, through a NATS server with JetStream.
//
// Every process builds the same model, opens the same job, and passes [Job.Share] to its search:
//
//	job, err := cluster.Open("nats://head:4222", "roster", cluster.Options{})
//	if err != nil {
//		return err
//	}
//	defer job.Close()
//	result, err := heuristics.Solve(ctx, model, job.Share(), heuristics.TimeLimit(time.Hour))
//
// There is no coordinator, and only solutions cross the network. Each member scores what arrives on its own model.
// docs/cluster.md is the manual.
package cluster
