"""Work in other processes: on this machine, or on a Dask cluster. Dask is imported only on connecting."""

from horarium.cluster.connection import Cluster, ClusterError, WorkersLostError, connect
from horarium.cluster.mapping import mapper
from horarium.cluster.tasks import stop_if_abandoned

__all__ = ["Cluster", "ClusterError", "WorkersLostError", "connect", "mapper", "stop_if_abandoned"]
