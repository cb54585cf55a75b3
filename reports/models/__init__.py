from reports.models.exports import Export as Export
from reports.models.rollups import DailyPeak as DailyPeak
from reports.models.rollups import OperatorRollup as OperatorRollup
from reports.models.rollups import RezonedTenant as RezonedTenant
from reports.models.rollups import RollupChange as RollupChange
from reports.models.rollups import RollupZone as RollupZone
from reports.models.rollups import TenantRollup as TenantRollup
