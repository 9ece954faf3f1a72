/*!50503 SET NAMES utf8mb4 */;
/*!40103 SET TIME_ZONE='+00:00' */;
CREATE TABLE `owners` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `name` varchar(40) NOT NULL DEFAULT 'x',
  `city` varchar(40) DEFAULT NULL,
  `boss_id` int DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
CREATE TABLE `pets` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `owner_id` bigint NOT NULL,
  `name` varchar(20) DEFAULT NULL COMMENT 'as called',
  `nick` varchar(255) NOT NULL,
  `essay` varchar(600) DEFAULT NULL,
  `story` text,
  `saga` mediumtext NOT NULL,
  `legs` smallint DEFAULT NULL,
  `age` int NOT NULL DEFAULT '1',
  `rank_` int unsigned DEFAULT '4',
  `fee` decimal(8,2) DEFAULT NULL,
  `tax` decimal(6,1) NOT NULL DEFAULT '1.5',
  `weight` double DEFAULT NULL,
  `height` float DEFAULT NULL,
  `tame` tinyint(1) NOT NULL DEFAULT '0',
  `born` date DEFAULT NULL,
  `due` date NOT NULL,
  `seen` datetime(6) NOT NULL,
  `fed` timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP,
  `wakes` time DEFAULT NULL,
  `facts` json DEFAULT NULL,
  `photo` blob,
  `chip` varbinary(16) DEFAULT NULL,
  `grade` char(2) DEFAULT 'a',
  `mood` enum('calm','wild') DEFAULT 'calm',
  `tiny` tinyint DEFAULT NULL,
  `twice` int GENERATED ALWAYS AS ((`age` * 2)) VIRTUAL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
CREATE TABLE `tags` (
  `id` int unsigned NOT NULL AUTO_INCREMENT,
  `middle` mediumint DEFAULT NULL,
  `flag` bit(1) NOT NULL DEFAULT b'1',
  `code` varchar(36) NOT NULL DEFAULT (uuid()),
  `cost` decimal(10,0) NOT NULL COMMENT 'in cents',
  `latin` varchar(9) CHARACTER SET latin1 COLLATE latin1_swedish_ci DEFAULT NULL,
  `kinds` set('a','b') NOT NULL,
  `huge` bigint unsigned DEFAULT NULL,
  `stamped` timestamp NULL DEFAULT CURRENT_TIMESTAMP,
  `day` date NOT NULL DEFAULT '2020-01-01',
  `note` tinytext,
  `share` decimal(5,2) unsigned DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!50001 CREATE VIEW `v_aggregates` AS SELECT 
 1 AS `c37`*/;
/*!50001 CREATE VIEW `v_arithmetic` AS SELECT 
 1 AS `c19`*/;
/*!50001 CREATE VIEW `v_bare` AS SELECT 
 1 AS `oldest`*/;
/*!50001 CREATE VIEW `v_casts` AS SELECT 
 1 AS `c10`*/;
/*!50001 CREATE VIEW `v_checked` AS SELECT 
 1 AS `NAME`*/;
/*!50001 CREATE VIEW `v_choices` AS SELECT 
 1 AS `c28`*/;
/*!50001 CREATE VIEW `v_conditions` AS SELECT 
 1 AS `c8`*/;
/*!50001 CREATE VIEW `v_cte` AS SELECT 
 1 AS `twice`*/;
/*!50001 CREATE VIEW `v_derived` AS SELECT 
 1 AS `twice`*/;
/*!50001 CREATE VIEW `v_derived_computed` AS SELECT 
 1 AS `r`*/;
/*!50001 CREATE VIEW `v_derived_distinct` AS SELECT 
 1 AS `twice`*/;
/*!50001 CREATE VIEW `v_derived_union` AS SELECT 
 1 AS `kind`*/;
/*!50001 CREATE VIEW `v_distinct` AS SELECT 
 1 AS `twice`*/;
/*!50001 CREATE VIEW `v_grouped` AS SELECT 
 1 AS `twice`*/;
/*!50001 CREATE VIEW `v_grouped_aggregates` AS SELECT 
 1 AS `c6`*/;
/*!50001 CREATE VIEW `v_left` AS SELECT 
 1 AS `owner`*/;
/*!50001 CREATE VIEW `v_left_derived` AS SELECT 
 1 AS `s`*/;
/*!50001 CREATE VIEW `v_left_made_inner` AS SELECT 
 1 AS `nick`*/;
/*!50001 CREATE VIEW `v_left_merged` AS SELECT 
 1 AS `more`*/;
/*!50001 CREATE VIEW `v_left_then_inner` AS SELECT 
 1 AS `name`*/;
/*!50001 CREATE VIEW `v_limited` AS SELECT 
 1 AS `twice`*/;
/*!50001 CREATE VIEW `v_listed` AS SELECT 
 1 AS `b`*/;
/*!50001 CREATE VIEW `v_literals` AS SELECT 
 1 AS `c12`*/;
/*!50001 CREATE VIEW `v_merged_computed` AS SELECT 
 1 AS `r`*/;
/*!50001 CREATE VIEW `v_narrow_choices` AS SELECT 
 1 AS `c3`*/;
/*!50001 CREATE VIEW `v_odd_aggregates` AS SELECT 
 1 AS `c3`*/;
/*!50001 CREATE VIEW `v_odd_types` AS SELECT 
 1 AS `share`*/;
/*!50001 CREATE VIEW `v_open_conditions` AS SELECT 
 1 AS `c7`*/;
/*!50001 CREATE VIEW `v_recursive` AS SELECT 
 1 AS `depth`*/;
/*!50001 CREATE VIEW `v_right` AS SELECT 
 1 AS `name`*/;
/*!50001 CREATE VIEW `v_rollup` AS SELECT 
 1 AS `n`*/;
/*!50001 CREATE VIEW `v_same_union` AS SELECT 
 1 AS `twice`*/;
/*!50001 CREATE VIEW `v_stacked` AS SELECT 
 1 AS `more`*/;
/*!50001 CREATE VIEW `v_stacked_base` AS SELECT 
 1 AS `more`*/;
/*!50001 CREATE VIEW `v_stacked_groups` AS SELECT 
 1 AS `s`*/;
/*!50001 CREATE VIEW `v_stacked_groups_base` AS SELECT 
 1 AS `s`*/;
/*!50001 CREATE VIEW `v_star` AS SELECT 
 1 AS `twice`*/;
/*!50001 CREATE VIEW `v_strings` AS SELECT 
 1 AS `c12`*/;
/*!50001 CREATE VIEW `v_subqueries` AS SELECT 
 1 AS `c10`*/;
/*!50001 CREATE VIEW `v_times` AS SELECT 
 1 AS `c7`*/;
/*!50001 CREATE VIEW `v_unions` AS SELECT 
 1 AS `l`*/;
/*!50001 CREATE VIEW `v_unnamed` AS SELECT 
 1 AS `Odd``s name`*/;
/*!50001 CREATE VIEW `v_using` AS SELECT 
 1 AS `fee`*/;
/*!50001 CREATE VIEW `v_windows` AS SELECT 
 1 AS `c8`*/;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_aggregates` AS select count(0) AS `c0`,count(distinct `pets`.`age`) AS `c1`,sum(`pets`.`age`) AS `c2`,sum(`pets`.`id`) AS `c3`,sum(`pets`.`legs`) AS `c4`,sum(`pets`.`tame`) AS `c5`,sum(`pets`.`rank_`) AS `c6`,sum(`pets`.`fee`) AS `c7`,sum(`pets`.`weight`) AS `c8`,sum(`pets`.`height`) AS `c9`,avg(`pets`.`age`) AS `c10`,avg(`pets`.`id`) AS `c11`,avg(`pets`.`fee`) AS `c12`,avg(`pets`.`weight`) AS `c13`,min(`pets`.`age`) AS `c14`,max(`pets`.`id`) AS `c15`,max(`pets`.`name`) AS `c16`,max(`pets`.`nick`) AS `c17`,max(`pets`.`fee`) AS `c18`,max(`pets`.`seen`) AS `c19`,min(`pets`.`born`) AS `c20`,max(`pets`.`tame`) AS `c21`,max(`pets`.`story`) AS `c22`,max(`pets`.`mood`) AS `c23`,max(`pets`.`rank_`) AS `c24`,max(`pets`.`height`) AS `c25`,max(`pets`.`essay`) AS `c26`,group_concat(`pets`.`name` separator ',') AS `c27`,coalesce(sum(`pets`.`age`),0) AS `c28`,coalesce(sum(`pets`.`fee`),0) AS `c29`,sum((`pets`.`age` > 1)) AS `c30`,(count(0) + 1) AS `c31`,sum((`pets`.`fee` * `pets`.`age`)) AS `c32`,sum((case when `pets`.`tame` then 1 else 0 end)) AS `c33`,sum(if(`pets`.`tame`,1,0)) AS `c34`,round(avg(`pets`.`fee`),2) AS `c35`,std(`pets`.`age`) AS `c36`,json_arrayagg(`pets`.`age`) AS `c37` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_arithmetic` AS select (`pets`.`age` + 1) AS `c0`,(`pets`.`legs` + 1) AS `c1`,(`pets`.`age` * `pets`.`age`) AS `c2`,(`pets`.`id` - `pets`.`age`) AS `c3`,(`pets`.`rank_` + 1) AS `c4`,(`pets`.`age` / 2) AS `c5`,(`pets`.`age` DIV 2) AS `c6`,(`pets`.`age` % 2) AS `c7`,-(`pets`.`age`) AS `c8`,(`pets`.`fee` * 2) AS `c9`,(`pets`.`fee` + `pets`.`tax`) AS `c10`,(`pets`.`fee` - 1) AS `c11`,(`pets`.`fee` * `pets`.`tax`) AS `c12`,(`pets`.`tax` * `pets`.`age`) AS `c13`,(`pets`.`tax` + `pets`.`age`) AS `c14`,(`pets`.`fee` / 2) AS `c15`,(`pets`.`tax` * 1.5) AS `c16`,(`pets`.`weight` + 1) AS `c17`,(`pets`.`height` * 2) AS `c18`,(`pets`.`tiny` + 1) AS `c19` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_bare` AS select count(0) AS `n`,(select 1) AS `one`,max(`pets`.`age`) AS `oldest` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_casts` AS select cast(`pets`.`age` as signed) AS `c0`,cast(`pets`.`fee` as unsigned) AS `c1`,cast(`pets`.`age` as char(7) charset utf8mb4) AS `c2`,cast(`pets`.`age` as char charset utf8mb4) AS `c3`,cast(`pets`.`age` as decimal(5,2)) AS `c4`,cast(`pets`.`fee` as decimal(10,0)) AS `c5`,cast(`pets`.`seen` as date) AS `c6`,cast(`pets`.`born` as datetime) AS `c7`,cast(`pets`.`seen` as time) AS `c8`,cast(`pets`.`age` as double) AS `c9`,cast(`pets`.`age` as float) AS `c10` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_checked` AS select `owners`.`id` AS `id`,`owners`.`name` AS `NAME` from `owners` USE INDEX (PRIMARY) where (`owners`.`city` = 'a; b') */
/*!50002 WITH CASCADED CHECK OPTION */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_choices` AS select coalesce(`pets`.`name`,`pets`.`nick`) AS `c0`,coalesce(`pets`.`name`,'none') AS `c1`,coalesce(`pets`.`name`,`pets`.`name`) AS `c2`,coalesce(`pets`.`legs`,0) AS `c3`,coalesce(`pets`.`age`,0) AS `c4`,coalesce(`pets`.`id`,0) AS `c5`,coalesce(`pets`.`fee`,0) AS `c6`,coalesce(`pets`.`fee`,`pets`.`tax`) AS `c7`,coalesce(`pets`.`born`,`pets`.`due`) AS `c8`,coalesce(`pets`.`seen`,`pets`.`seen`) AS `c9`,ifnull(`pets`.`name`,'') AS `c10`,ifnull(`pets`.`fee`,0) AS `c11`,ifnull(`pets`.`legs`,`pets`.`age`) AS `c12`,if(`pets`.`tame`,'yes','no') AS `c13`,if(`pets`.`tame`,1,0) AS `c14`,if(`pets`.`tame`,`pets`.`age`,NULL) AS `c15`,(case when `pets`.`tame` then `pets`.`name` else `pets`.`nick` end) AS `c16`,(case when `pets`.`tame` then `pets`.`nick` end) AS `c17`,(case `pets`.`age` when 1 then 'one' else 'other' end) AS `c18`,(case when `pets`.`tame` then 1 else 0 end) AS `c19`,(case when `pets`.`tame` then `pets`.`tax` else 0 end) AS `c20`,nullif(`pets`.`age`,0) AS `c21`,greatest(`pets`.`age`,1) AS `c22`,coalesce(`pets`.`story`,'') AS `c23`,coalesce(`pets`.`tame`,0) AS `c24`,coalesce(`pets`.`weight`,0) AS `c25`,abs(`pets`.`age`) AS `c26`,round(`pets`.`fee`,0) AS `c27`,round(`pets`.`fee`,1) AS `c28` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_conditions` AS select (`pets`.`age` > 1) AS `c0`,(`pets`.`name` = 'a') AS `c1`,(`pets`.`name` is null) AS `c2`,(`pets`.`age` in (1,2)) AS `c3`,(`pets`.`age` between 1 and 2) AS `c4`,(`pets`.`nick` like 'a%') AS `c5`,(0 = `pets`.`tame`) AS `c6`,((`pets`.`age` > 1) and (`pets`.`legs` > 1)) AS `c7`,exists(select 1 from `owners`) AS `c8` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_cte` AS with `p` as (select `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets`) select `p`.`id` AS `id`,`p`.`owner_id` AS `owner_id`,`p`.`name` AS `name`,`p`.`nick` AS `nick`,`p`.`essay` AS `essay`,`p`.`story` AS `story`,`p`.`saga` AS `saga`,`p`.`legs` AS `legs`,`p`.`age` AS `age`,`p`.`rank_` AS `rank_`,`p`.`fee` AS `fee`,`p`.`tax` AS `tax`,`p`.`weight` AS `weight`,`p`.`height` AS `height`,`p`.`tame` AS `tame`,`p`.`born` AS `born`,`p`.`due` AS `due`,`p`.`seen` AS `seen`,`p`.`fed` AS `fed`,`p`.`wakes` AS `wakes`,`p`.`facts` AS `facts`,`p`.`photo` AS `photo`,`p`.`chip` AS `chip`,`p`.`grade` AS `grade`,`p`.`mood` AS `mood`,`p`.`tiny` AS `tiny`,`p`.`twice` AS `twice` from `p` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_derived` AS select `p`.`id` AS `id`,`p`.`owner_id` AS `owner_id`,`p`.`name` AS `name`,`p`.`nick` AS `nick`,`p`.`essay` AS `essay`,`p`.`story` AS `story`,`p`.`saga` AS `saga`,`p`.`legs` AS `legs`,`p`.`age` AS `age`,`p`.`rank_` AS `rank_`,`p`.`fee` AS `fee`,`p`.`tax` AS `tax`,`p`.`weight` AS `weight`,`p`.`height` AS `height`,`p`.`tame` AS `tame`,`p`.`born` AS `born`,`p`.`due` AS `due`,`p`.`seen` AS `seen`,`p`.`fed` AS `fed`,`p`.`wakes` AS `wakes`,`p`.`facts` AS `facts`,`p`.`photo` AS `photo`,`p`.`chip` AS `chip`,`p`.`grade` AS `grade`,`p`.`mood` AS `mood`,`p`.`tiny` AS `tiny`,`p`.`twice` AS `twice` from (select `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets`) `p` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_derived_computed` AS select `t`.`n` AS `n`,`t`.`s` AS `s`,`t`.`m` AS `m`,`t`.`l` AS `l`,`t`.`o` AS `o`,`t`.`p` AS `p`,`t`.`q` AS `q`,`t`.`r` AS `r` from (select count(0) AS `n`,sum(`pets`.`age`) AS `s`,max(`pets`.`nick`) AS `m`,'a' AS `l`,1 AS `o`,(`pets`.`age` + 1) AS `p`,(`pets`.`age` > 1) AS `q`,concat(`pets`.`nick`,'a') AS `r` from `pets` group by `pets`.`id`) `t` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_derived_distinct` AS select `p`.`id` AS `id`,`p`.`owner_id` AS `owner_id`,`p`.`name` AS `name`,`p`.`nick` AS `nick`,`p`.`essay` AS `essay`,`p`.`story` AS `story`,`p`.`saga` AS `saga`,`p`.`legs` AS `legs`,`p`.`age` AS `age`,`p`.`rank_` AS `rank_`,`p`.`fee` AS `fee`,`p`.`tax` AS `tax`,`p`.`weight` AS `weight`,`p`.`height` AS `height`,`p`.`tame` AS `tame`,`p`.`born` AS `born`,`p`.`due` AS `due`,`p`.`seen` AS `seen`,`p`.`fed` AS `fed`,`p`.`wakes` AS `wakes`,`p`.`facts` AS `facts`,`p`.`photo` AS `photo`,`p`.`chip` AS `chip`,`p`.`grade` AS `grade`,`p`.`mood` AS `mood`,`p`.`tiny` AS `tiny`,`p`.`twice` AS `twice` from (select distinct `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets`) `p` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_derived_union` AS select `u`.`id` AS `id`,`u`.`name` AS `name`,`u`.`kind` AS `kind` from (select `owners`.`id` AS `id`,`owners`.`name` AS `name`,'Owner' AS `kind` from `owners` union all select `pets`.`id` AS `id`,`pets`.`nick` AS `nick`,'Pet' AS `Pet` from `pets`) `u` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_distinct` AS select distinct `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_grouped` AS select `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets` group by `pets`.`id` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_grouped_aggregates` AS select count(0) AS `c0`,sum(`pets`.`age`) AS `c1`,max(`pets`.`age`) AS `c2`,max(`pets`.`nick`) AS `c3`,avg(`pets`.`tax`) AS `c4`,`pets`.`age` AS `c5`,`pets`.`id` AS `c6` from `pets` group by `pets`.`id` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_left` AS select `p`.`id` AS `id`,`p`.`owner_id` AS `owner_id`,`p`.`name` AS `name`,`p`.`nick` AS `nick`,`p`.`essay` AS `essay`,`p`.`story` AS `story`,`p`.`saga` AS `saga`,`p`.`legs` AS `legs`,`p`.`age` AS `age`,`p`.`rank_` AS `rank_`,`p`.`fee` AS `fee`,`p`.`tax` AS `tax`,`p`.`weight` AS `weight`,`p`.`height` AS `height`,`p`.`tame` AS `tame`,`p`.`born` AS `born`,`p`.`due` AS `due`,`p`.`seen` AS `seen`,`p`.`fed` AS `fed`,`p`.`wakes` AS `wakes`,`p`.`facts` AS `facts`,`p`.`photo` AS `photo`,`p`.`chip` AS `chip`,`p`.`grade` AS `grade`,`p`.`mood` AS `mood`,`p`.`tiny` AS `tiny`,`p`.`twice` AS `twice`,`o`.`name` AS `owner` from (`owners` `o` left join `pets` `p` on((`p`.`owner_id` = `o`.`id`))) */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_left_derived` AS select `o`.`id` AS `id`,`t`.`owner_id` AS `owner_id`,`t`.`age` AS `age`,`t`.`n` AS `n`,`t`.`s` AS `s` from (`owners` `o` left join (select `pets`.`owner_id` AS `owner_id`,`pets`.`age` AS `age`,count(0) AS `n`,sum(`pets`.`age`) AS `s` from `pets` group by `pets`.`owner_id`,`pets`.`age`) `t` on((`t`.`owner_id` = `o`.`id`))) */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_left_made_inner` AS select `p`.`id` AS `id`,`p`.`age` AS `age`,`p`.`nick` AS `nick` from (`owners` `o` left join `pets` `p` on((`p`.`owner_id` = `o`.`id`))) where (`p`.`age` > 1) */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_left_merged` AS select `t`.`id` AS `id`,`t`.`owner_id` AS `owner_id`,`t`.`age` AS `age`,`t`.`one` AS `one`,`t`.`more` AS `more` from (`owners` `o` left join (select `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`age` AS `age`,1 AS `one`,(`pets`.`age` + 1) AS `more` from `pets`) `t` on((`t`.`owner_id` = `o`.`id`))) */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_left_then_inner` AS select `p`.`id` AS `id`,`p`.`age` AS `age`,`b`.`name` AS `name` from ((`owners` `o` left join `pets` `p` on((`p`.`owner_id` = `o`.`id`))) join `owners` `b` on((`b`.`id` = `p`.`age`))) */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_limited` AS select `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets` limit 3 */;
/*!50001 CREATE ALGORITHM=TEMPTABLE */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY INVOKER */
/*!50001 VIEW `v_listed` (`a`,`b`) AS select `owners`.`id` AS `id`,`owners`.`name` AS `name` from `owners` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_literals` AS select 'x' AS `c0`,'' AS `c1`,'größe' AS `c2`,1 AS `c3`,-(1) AS `c4`,123456789 AS `c5`,12345678901 AS `c6`,1.5 AS `c7`,0.25 AS `c8`,1e3 AS `c9`,NULL AS `c10`,true AS `c11`,DATE'2020-01-01' AS `c12` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_merged_computed` AS select `t`.`l` AS `l`,`t`.`o` AS `o`,`t`.`p` AS `p`,`t`.`q` AS `q`,`t`.`r` AS `r` from (select 'a' AS `l`,1 AS `o`,(`pets`.`age` + 1) AS `p`,(`pets`.`age` > 1) AS `q`,concat(`pets`.`nick`,'a') AS `r` from `pets`) `t` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_narrow_choices` AS select ifnull(true,true) AS `c0`,if(`pets`.`tame`,`pets`.`tiny`,`pets`.`legs`) AS `c1`,coalesce(((0 <> `pets`.`age`) and (0 <> `pets`.`legs`)),0) AS `c2`,(select `pets`.`age`) AS `c3` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_odd_aggregates` AS select max(`tags`.`code`) AS `c0`,group_concat(`tags`.`flag` separator ',') AS `c1`,round(max(`tags`.`share`),1) AS `c2`,coalesce(max(`tags`.`middle`),min(`tags`.`middle`)) AS `c3` from `tags` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_odd_types` AS select `tags`.`id` AS `id`,`tags`.`middle` AS `middle`,`tags`.`flag` AS `flag`,`tags`.`code` AS `code`,`tags`.`cost` AS `cost`,`tags`.`latin` AS `latin`,`tags`.`kinds` AS `kinds`,`tags`.`huge` AS `huge`,`tags`.`stamped` AS `stamped`,`tags`.`day` AS `day`,`tags`.`note` AS `note`,`tags`.`share` AS `share` from `tags` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_open_conditions` AS select if(`pets`.`legs`,1,0) AS `c0`,if((`pets`.`legs` > 1),'a','b') AS `c1`,(case when (`pets`.`legs` > 1) then 1 else 0 end) AS `c2`,(case `pets`.`legs` when 1 then 'a' else 'b' end) AS `c3`,(case when `pets`.`essay` then `pets`.`tax` else 0 end) AS `c4`,ifnull((`pets`.`nick` like 'a'),(`pets`.`nick` like 'b')) AS `c5`,ifnull((`pets`.`legs` > 1),(`pets`.`legs` is null)) AS `c6`,ifnull(exists(select 1),0) AS `c7` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_recursive` AS with recursive `tree` as (select `owners`.`id` AS `id`,`owners`.`name` AS `name`,1 AS `depth` from `owners` union all select `o`.`id` AS `id`,`o`.`name` AS `name`,(`tree`.`depth` + 1) AS `depth + 1` from (`owners` `o` join `tree` on((`tree`.`id` = `o`.`boss_id`)))) select `tree`.`id` AS `id`,`tree`.`name` AS `name`,`tree`.`depth` AS `depth` from `tree` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_right` AS select `p`.`id` AS `id`,`p`.`age` AS `age`,`o`.`name` AS `name` from (`owners` `o` left join `pets` `p` on((`p`.`owner_id` = `o`.`id`))) */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_rollup` AS select `pets`.`age` AS `age`,`pets`.`nick` AS `nick`,count(0) AS `n` from `pets` group by `pets`.`age`,`pets`.`nick` with rollup */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_same_union` AS select `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets` union all select `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_stacked` AS select `v_stacked_base`.`id` AS `id`,`v_stacked_base`.`name` AS `name`,`v_stacked_base`.`age` AS `age`,`v_stacked_base`.`more` AS `more` from `v_stacked_base` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_stacked_base` AS select `pets`.`id` AS `id`,`pets`.`name` AS `name`,`pets`.`age` AS `age`,(`pets`.`age` + 1) AS `more` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_stacked_groups` AS select `v_stacked_groups_base`.`id` AS `id`,`v_stacked_groups_base`.`name` AS `name`,`v_stacked_groups_base`.`age` AS `age`,`v_stacked_groups_base`.`n` AS `n`,`v_stacked_groups_base`.`s` AS `s` from `v_stacked_groups_base` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_stacked_groups_base` AS select `pets`.`id` AS `id`,`pets`.`name` AS `name`,`pets`.`age` AS `age`,count(0) AS `n`,sum(`pets`.`fee`) AS `s` from `pets` group by `pets`.`id` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_star` AS select `pets`.`id` AS `id`,`pets`.`owner_id` AS `owner_id`,`pets`.`name` AS `name`,`pets`.`nick` AS `nick`,`pets`.`essay` AS `essay`,`pets`.`story` AS `story`,`pets`.`saga` AS `saga`,`pets`.`legs` AS `legs`,`pets`.`age` AS `age`,`pets`.`rank_` AS `rank_`,`pets`.`fee` AS `fee`,`pets`.`tax` AS `tax`,`pets`.`weight` AS `weight`,`pets`.`height` AS `height`,`pets`.`tame` AS `tame`,`pets`.`born` AS `born`,`pets`.`due` AS `due`,`pets`.`seen` AS `seen`,`pets`.`fed` AS `fed`,`pets`.`wakes` AS `wakes`,`pets`.`facts` AS `facts`,`pets`.`photo` AS `photo`,`pets`.`chip` AS `chip`,`pets`.`grade` AS `grade`,`pets`.`mood` AS `mood`,`pets`.`tiny` AS `tiny`,`pets`.`twice` AS `twice` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_strings` AS select lower(`pets`.`name`) AS `c0`,upper(`pets`.`nick`) AS `c1`,length(`pets`.`name`) AS `c2`,char_length(`pets`.`nick`) AS `c3`,concat(`pets`.`name`,' ',`pets`.`nick`) AS `c4`,concat(`pets`.`nick`,'!') AS `c5`,trim(`pets`.`name`) AS `c6`,left(`pets`.`nick`,3) AS `c7`,concat_ws(' ',`pets`.`name`,`pets`.`nick`) AS `c8`,substr(`pets`.`nick`,1,2) AS `c9`,lower(`pets`.`story`) AS `c10`,md5(`pets`.`nick`) AS `c11`,date_format(`pets`.`born`,'%Y') AS `c12` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_subqueries` AS select (select `owners`.`name` from `owners` limit 1) AS `c0`,(select count(0) from `owners`) AS `c1`,(select max(`owners`.`id`) from `owners`) AS `c2`,(select `o`.`id` from `owners` `o` where (`o`.`id` = `p`.`owner_id`)) AS `c3`,(select `owners`.`boss_id` from `owners` limit 1) AS `c4`,(select sum(`owners`.`boss_id`) from `owners`) AS `c5`,(select `pets`.`tame` from `pets` limit 1) AS `c6`,(select `pets`.`story` from `pets` limit 1) AS `c7`,(select `pets`.`seen` from `pets` limit 1) AS `c8`,(select `pets`.`fee` from `pets` limit 1) AS `c9`,`p`.`id` AS `c10` from `pets` `p` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_times` AS select now() AS `c0`,curdate() AS `c1`,cast(`pets`.`seen` as date) AS `c2`,year(`pets`.`born`) AS `c3`,month(`pets`.`born`) AS `c4`,(to_days(`pets`.`born`) - to_days(`pets`.`due`)) AS `c5`,(`pets`.`born` + interval 1 day) AS `c6`,timestampdiff(DAY,`pets`.`born`,`pets`.`due`) AS `c7` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_unions` AS select `pets`.`name` AS `a`,`pets`.`age` AS `b`,`pets`.`age` AS `c`,`pets`.`fee` AS `d`,'Pet' AS `e`,NULL AS `f`,`pets`.`born` AS `g`,`pets`.`story` AS `h`,1 AS `i`,`pets`.`nick` AS `j`,`pets`.`id` AS `k`,`pets`.`seen` AS `l` from `pets` union select `pets`.`nick` AS `nick`,`pets`.`id` AS `id`,`pets`.`legs` AS `legs`,`pets`.`tax` AS `tax`,'Owner' AS `Owner`,`pets`.`age` AS `age`,`pets`.`seen` AS `seen`,`pets`.`name` AS `name`,2 AS `2`,NULL AS `NULL`,`pets`.`owner_id` AS `owner_id`,NULL AS `NULL` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_unnamed` AS select count(0) AS `count(*)`,max(`pets`.`age`) AS `Odd``s name` from `pets` */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_using` AS select `owners`.`id` AS `id`,`owners`.`name` AS `name`,`owners`.`city` AS `city`,`owners`.`boss_id` AS `boss_id`,`p`.`fee` AS `fee` from (`owners` join (select `pets`.`id` AS `id`,`pets`.`fee` AS `fee` from `pets`) `p` on((`owners`.`id` = `p`.`id`))) */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`localhost` SQL SECURITY DEFINER */
/*!50001 VIEW `v_windows` AS select row_number() OVER ()  AS `c0`,rank() OVER (ORDER BY `pets`.`age` )  AS `c1`,dense_rank() OVER (ORDER BY `pets`.`age` )  AS `c2`,count(0) OVER ()  AS `c3`,sum(`pets`.`age`) OVER ()  AS `c4`,lag(`pets`.`name`) OVER (ORDER BY `pets`.`id` )  AS `c5`,lag(`pets`.`age`) OVER (ORDER BY `pets`.`id` )  AS `c6`,`pets`.`age` AS `c7`,`pets`.`id` AS `c8` from `pets` */;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;
/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;
